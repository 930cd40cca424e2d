#pragma once

#include "engine/model/ghost.h"

#include <functional>
#include <optional>
#include <vector>

namespace depletion {

/// A move that is imagined, and never made: B goes to `image`, and small spheres make way.
struct VirtualMove {
    using Pairs = std::vector<std::pair<Point, Point>>;

    Point image{};
    /// Each small sphere that moves, and where it lands.
    Pairs moved{};
    /// Each of those that lands on another body, and that body's centre. They count toward N_o.
    Pairs overlaps{};
};

/// All that a work unit has in its box besides the small spheres, and what it believes of them.
struct Layout {
    /// A and then B, as far as they are real.
    std::vector<Body> bodies{};
    std::optional<Ghost> probe{};
    /// If N_o belongs to a virtual move: the unit's own code for that, among these small spheres.
    std::function<VirtualMove(const std::vector<Point>&)> imagine{};
    /// N_o by the unit's running tally.
    std::optional<int> overlapCount{};
    /// Where the stage can change.
    std::optional<int> stage{};
    /// Whether it makes cluster moves, or runs event chains.
    bool clusters = false;
    bool chains = false;
};

} // namespace depletion
