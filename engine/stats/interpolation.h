#pragma once

#include <algorithm>
#include <span>

namespace depletion {

/// Lagrange's cubic at `x`, through the four of the ascending `nodes` from `lowest` to before `end` that lie around the
/// interval beginning at node `interval`; through all of them, if there are fewer. Calls `use` with the index and the
/// weight of each.
template <class Use>
void forCubicWeights(std::span<const double> nodes, std::size_t lowest, std::size_t end, std::size_t interval, double x,
                     Use use) {
    const std::size_t count = std::min<std::size_t>(4, end - lowest);
    const std::size_t first = std::clamp(std::max<std::size_t>(interval, 1) - 1, lowest, end - count);
    for (std::size_t node = first; node < first + count; ++node) {
        double weight = 1;
        for (std::size_t other = first; other < first + count; ++other) {
            weight *= other == node ? 1 : (x - nodes[other]) / (nodes[node] - nodes[other]);
        }
        use(node, weight);
    }
}

} // namespace depletion
