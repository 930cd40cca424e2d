#include "engine/stats/blocks.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

struct Scatter {
    std::int64_t fullBlocks = 0;
    double squares = 0;    ///< Σ u_b²
    double neighbours = 0; ///< Σ u_b u_(b+1)
};

/// With the blocks merged to this length. What is left over at a replica's end joins its last full block.
Scatter scatterAt(std::span<const Influences> replicas, std::int64_t stepsPerBlock) {
    Scatter scatter;
    for (const Influences& replica : replicas) {
        const auto factor = static_cast<std::size_t>(stepsPerBlock / replica.stepsPerBlock);
        const std::size_t full = (std::max<std::size_t>(replica.values.size(), 1) - 1) / factor;
        std::vector<double> merged(std::max<std::size_t>(full, 1));
        for (std::size_t block = 0; block < replica.values.size(); ++block) {
            merged[std::min(block / factor, merged.size() - 1)] += replica.values[block];
        }
        scatter.fullBlocks += static_cast<std::int64_t>(full);
        double previous = 0;
        for (const double value : merged) {
            scatter.squares += value * value;
            scatter.neighbours += value * previous;
            previous = value;
        }
    }
    return scatter;
}

std::int64_t longestBlock(std::span<const Influences> replicas) {
    return replicas.empty() ? 1 : std::ranges::max_element(replicas, {}, &Influences::stepsPerBlock)->stepsPerBlock;
}

} // namespace

std::optional<double> blockedError(std::span<const Influences> replicas, std::int64_t mostBlocks, std::int64_t groups) {
    for (std::int64_t stepsPerBlock = longestBlock(replicas);; stepsPerBlock *= 2) {
        const Scatter scatter = scatterAt(replicas, stepsPerBlock);
        if (scatter.fullBlocks < fewestBlocks * groups) {
            return std::nullopt;
        }
        // Between independent blocks the correlation scatters by 1/√blocks. What passes the test still counts.
        const auto blocks = static_cast<double>(scatter.fullBlocks);
        if (scatter.fullBlocks <= mostBlocks && scatter.neighbours <= 2 / std::sqrt(blocks) * scatter.squares) {
            return std::sqrt((scatter.squares + 2 * std::max(0.0, scatter.neighbours)) * blocks /
                             (blocks - static_cast<double>(groups)));
        }
    }
}

std::optional<double> relaxedError(std::span<const Influences> replicas, std::int64_t relaxations) {
    if (const std::optional<double> error = blockedError(replicas, relaxations)) {
        return error;
    }
    const Scatter scatter = scatterAt(replicas, longestBlock(replicas));
    const double correlation = scatter.neighbours / scatter.squares;
    if (scatter.fullBlocks >= fewestBlocks && 4 * scatter.fullBlocks <= relaxations && correlation < 0.7) {
        return std::sqrt(scatter.squares * (1 + correlation) / (1 - correlation)); // as if it died away geometrically
    }
    return std::nullopt;
}

} // namespace depletion
