#pragma once

#include <algorithm>
#include <cmath>
#include <span>

namespace depletion {

/// ln Σ exp(value). Probabilities go far below the smallest double, so they are summed relative to the largest.
inline double logSumOfExponentials(std::span<const double> values) {
    const double largest = std::ranges::max(values);
    double sum = 0;
    for (const double value : values) {
        sum += std::exp(value - largest);
    }
    return largest + std::log(sum);
}

} // namespace depletion
