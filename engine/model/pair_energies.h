#pragma once

#include "engine/model/box.h"

#include <optional>
#include <vector>

namespace depletion {

/// Energies are summed as whole numbers of this many kT, so that no sum depends on the order of its terms.
inline constexpr double energyUnit = 0x1p-14;

/// The energy of two small spheres, interpolated in their squared distance, so that one kernel serves every form. The
/// core and the cut-off are sharp. The kernel does the same single-precision operations in the same order.
struct PairEnergies {
    PairEnergies() = default;

    /// `energyAt` a distance of the centres, which lies from the `core` to the `cutOff` (σs).
    template <class Function>
    PairEnergies(double core, double cutOff, Function energyAt)
        : squaredCore(static_cast<float>(core * core) * squaredContact),
          squaredCutOff(static_cast<float>(cutOff * cutOff) * squaredContact) {
        const double span = cutOff * cutOff - core * core;
        const int intervals = std::max(2048, static_cast<int>(128 * span));
        nodesPerSquare = static_cast<float>(intervals / span) / squaredContact;
        for (int node = 0; node <= intervals + 1; ++node) { // one to spare, for rounding
            const double squared = core * core + span * std::min(node, intervals) / intervals;
            nodes.push_back(static_cast<float>(energyAt(std::sqrt(squared)) / energyUnit));
        }
    }

    /// In energy units. Empty if the cores overlap.
    std::optional<std::int32_t> at(Point separation) const {
        const float squared = squaredTicksOf(separation);
        if (squared < squaredCore || squared >= squaredCutOff) {
            return squared < squaredCore ? std::nullopt : std::optional(0);
        }
        const float place = (squared - squaredCore) * nodesPerSquare;
        const auto node = static_cast<std::size_t>(place);
        const float energy = nodes[node] + (place - static_cast<float>(node)) * (nodes[node + 1] - nodes[node]);
        return static_cast<std::int32_t>(std::lrint(energy));
    }

    /// The same in kT, which may be infinite.
    double inKt(Point separation) const {
        const std::optional<std::int32_t> units = at(separation);
        return units ? *units * energyUnit : INFINITY;
    }

    float squaredCore = 0; ///< ticks²
    float squaredCutOff = 0;
    float nodesPerSquare = 0;
    std::vector<float> nodes{}; ///< energy units
};

} // namespace depletion
