#pragma once

// A Boltzmann factor exp(−u) ≤ 1 is the chance that a *bond* fails to form. So a soft repulsion is a hard overlap that
// happens with probability 1 − exp(−u), and whatever counts overlaps can count these as well.
//
// The dice are a hash of the two places. A bond is then a function of the configuration, with nothing to store and no
// order to depend on, and it is thrown anew whenever a sphere moves by as little as a tick.

#include "engine/model/box.h"

namespace depletion {

inline double bondProbability(double energy) {
    return energy > 0 ? -std::expm1(-energy) : 0;
}

/// Whether two things at these places are bonded by this `energy` (kT). Another `salt` throws all dice anew.
inline bool bonded(double energy, Point first, Point second, std::uint64_t salt = 0) {
    if (!(energy > 0)) {
        return false;
    }
    const auto joined = [](std::int32_t high, std::int32_t low) {
        return static_cast<std::uint64_t>(high) << 32 | static_cast<std::uint32_t>(low);
    };
    for (const std::uint64_t word : {joined(first.x, first.y), joined(first.z, second.x), joined(second.y, second.z)}) {
        // The mixing function of SplitMix64.
        salt += word + 0x9e3779b97f4a7c15;
        salt = (salt ^ salt >> 30) * 0xbf58476d1ce4e5b9;
        salt = (salt ^ salt >> 27) * 0x94d049bb133111eb;
        salt ^= salt >> 31;
    }
    const double dice = static_cast<double>(salt >> 11) * 0x1p-53;
    return dice < energy && dice < bondProbability(energy);
}

} // namespace depletion
