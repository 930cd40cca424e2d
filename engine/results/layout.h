#pragma once

#include "engine/methods/constrained/mirror.h"

#include <optional>
#include <vector>

namespace depletion {

/// All that a work unit has in its box besides the small spheres, and what it believes of them.
struct Layout {
    /// A and then B, as far as they are real.
    std::vector<Point> bigSpheres{};
    /// A small sphere in it counts toward N_o.
    std::optional<Zone> probe{};
    std::optional<Mirror> mirror{};
    /// N_o by the unit's running tally.
    std::optional<int> overlapCount{};
    /// Where the stage can change.
    std::optional<int> stage{};
    /// Whether it makes cluster moves, or runs event chains.
    bool clusters = false;
    bool chains = false;
};

} // namespace depletion
