#pragma once

#include "engine/stats/histogram.h"

#include <optional>
#include <span>

namespace depletion {

/// A histogram of n, sampled in proportion to p(n) λⁿ.
struct SampledState {
    double logCoupling = 0; ///< ln λ
    double guess = 0;       ///< of ln Z = ln Σ p(n) λⁿ, up to a constant common to all states
    Histogram histogram{};
};

struct MultistateEstimate {
    double logRatio = 0; ///< ln(Z_last/Z_first)
    /// To first order, a sample at n moves `logRatio` by scores[n], less the mean score of its own state.
    std::vector<double> scores{};
};

/// The maximum-likelihood estimate from all states at once, known as WHAM and as MBAR. Each histogram must overlap
/// the next. Empty if no solution is found.
std::optional<MultistateEstimate> estimateMultistate(std::span<const SampledState> states);

/// The area that the two histograms share when each is normalised to 1.
double overlapOf(const Histogram& first, const Histogram& second);

/// ln(Z′/Z) = ln⟨(λ′/λ)ⁿ⟩ from the samples of one state: Zwanzig's formula.
double perturbed(const SampledState& state, double otherLogCoupling);

} // namespace depletion
