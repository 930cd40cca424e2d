#pragma once

#include "engine/inspect/replay/box_state.h"
#include "engine/run/run_state.h"

#include <functional>

namespace depletion {

struct Trajectory {
    static constexpr std::int64_t mostFrames = 100'000;

    double r = 1; ///< one of the run's separations (σb), or `farApart`
    std::int64_t frames = 1;
    std::int64_t sweepsBetween = 1;
};

struct XyzExtras {
    /// For the header: "q=0.1 eta=0.32".
    std::string facts{};
    /// It gets a row, after the big spheres.
    std::optional<Position> probe{};
    /// For each small sphere. Without these the last column has the ids.
    std::optional<std::vector<bool>> overlapping{};
};

/// One frame of a configuration in σb, whose big spheres come first. A wall, with its face at 0, stands in the header.
std::string extendedXyz(const Configuration& box, const XyzExtras& extras);
std::string extendedXyz(const Settings& settings, const BoxState& boxState, std::int64_t sweeps);

/// Hands each frame to `write`, as extended XYZ in σb. The first is the box as it stands, and the others come from a
/// copy of its work unit, so the run is left as it is. Throws InputError if there is no such box.
void writeExtendedXyz(const RunState& state, const Trajectory& trajectory,
                      const std::function<void(std::string_view)>& write);

} // namespace depletion
