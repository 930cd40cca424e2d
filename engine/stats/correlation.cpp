#include "engine/stats/correlation.h"

#include "engine/stats/blocks.h"

#include <cmath>

namespace depletion {

std::optional<double> relativeCorrelationTime(std::span<const Histogram> blocks) {
    if (std::ssize(blocks) <= fewestBlocks) {
        return std::nullopt;
    }
    const auto full = blocks.first(blocks.size() - 1);
    Histogram all;
    for (const Histogram& block : full) {
        all += block;
    }
    const double mean = all.mean();
    const double total = all.total();
    double variance = 0;
    for (std::size_t bin = 0; bin < all.counts.size(); ++bin) {
        variance += all[bin] / total * std::pow(static_cast<double>(bin) - mean, 2);
    }
    const auto count = static_cast<double>(full.size());
    double blockVariance = 0;
    for (const Histogram& block : full) {
        blockVariance += std::pow(block.mean() - mean, 2) / (count - 1);
    }
    if (!(blockVariance < variance / 2)) {
        return std::nullopt;
    }
    return blockVariance / (2 * variance) * total / count / (total + blocks.back().total());
}

} // namespace depletion
