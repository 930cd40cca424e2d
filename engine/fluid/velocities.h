#pragma once

// Velocities of small spheres, in units of √(kT/m).

#include "engine/fluid/random.h"

#include <array>
#include <vector>

namespace depletion {

using Triple = std::array<double, 3>;
using Velocity = Triple;

inline double dot(const Triple& a, const Triple& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Triple plus(const Triple& a, double factor, const Triple& b) {
    return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

/// Two equal spheres exchange their velocities along the `line` of centres, which may have any length.
inline void collideElastically(Velocity& first, Velocity& second, const Triple& line) {
    const double impulse = dot(plus(first, -1, second), line) / dot(line, line);
    first = plus(first, -impulse, line);
    second = plus(second, impulse, line);
}

/// From Maxwell's distribution.
Velocity thermalVelocity(Random& random);

/// From Maxwell's distribution, weighted by the speed: that of the sphere which covers a given stretch of a chain.
double speedOfFlier(Random& random);

/// Those of the spheres that wait for an event chain, by their places. One that is not known is drawn when it is
/// needed. The table may also forget one, which does no harm: a thermal velocity can be drawn anew at any time.
class RestingVelocities {
public:
    explicit RestingVelocities(std::size_t spheres);

    void set(Point place, const Velocity& velocity) {
        const std::uint64_t hash = hashOf(place);
        entries_[hash >> shift_] = {
            static_cast<std::uint32_t>(hash),
            {static_cast<float>(velocity[0]), static_cast<float>(velocity[1]), static_cast<float>(velocity[2])}};
    }

    Velocity at(Point place, Random& random) const {
        const std::uint64_t hash = hashOf(place);
        const auto& [tag, velocity] = entries_[hash >> shift_];
        return tag == static_cast<std::uint32_t>(hash) ? Velocity{velocity[0], velocity[1], velocity[2]}
                                                       : thermalVelocity(random);
    }

private:
    struct Entry {
        std::uint32_t tag;
        std::array<float, 3> velocity;
    };

    /// It is odd, so no empty entry has its tag.
    static std::uint64_t hashOf(Point place) {
        return (place.x * 0x9E3779B97F4A7C15U + place.y * 0xC2B2AE3D27D4EB4FU + place.z * 0xD6E8FEB86659FD93U) | 1U;
    }

    std::vector<Entry> entries_;
    int shift_;
};

} // namespace depletion
