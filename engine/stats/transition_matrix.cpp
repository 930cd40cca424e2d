#include "engine/stats/transition_matrix.h"

#include <algorithm>
#include <cmath>

namespace depletion {

std::optional<double> LogDistribution::atZero() const {
    return first == 0 && !values.empty() ? std::optional(values.front()) : std::nullopt;
}

void TransitionMatrix::addProposal(int level, int change, double bareAcceptance) {
    Row& from = grownTo(level);
    if (change == 1) {
        from.up += bareAcceptance;
        ++from.upProposals;
    } else if (change == -1) {
        from.down += bareAcceptance;
        ++from.downProposals;
    }
}

TransitionMatrix& TransitionMatrix::operator+=(const TransitionMatrix& other) {
    rows_.resize(std::max(rows_.size(), other.rows_.size()));
    for (std::size_t level = 0; level < other.rows_.size(); ++level) {
        Row& sum = rows_[level];
        const Row& term = other.rows_[level];
        sum = {sum.trials + term.trials, sum.up + term.up, sum.down + term.down, sum.upProposals + term.upProposals,
               sum.downProposals + term.downProposals};
    }
    return *this;
}

double TransitionMatrix::meanLevel() const {
    double trials = 0;
    double sum = 0;
    for (int level = 0; level < levels(); ++level) {
        trials += rows_[level].trials;
        sum += level * rows_[level].trials;
    }
    return trials > 0 ? sum / trials : 0;
}

std::optional<double> TransitionMatrix::logRatio(int level) const {
    const Row lower = row(level);
    const Row upper = row(level + 1);
    if (lower.up <= 0 || upper.down <= 0) {
        return std::nullopt;
    }
    return std::log((lower.up / lower.trials) / (upper.down / upper.trials));
}

double TransitionMatrix::evidence(int level) const {
    const double up = row(level).upProposals;
    const double down = row(level + 1).downProposals;
    return up * down > 0 ? up * down / (up + down) : 0;
}

LogDistribution TransitionMatrix::distribution(int anchor) const {
    LogDistribution result{anchor, {0}};
    while (result.first > 0 && logRatio(result.first - 1)) {
        --result.first;
    }
    for (int level = result.first; const std::optional<double> ratio = logRatio(level); ++level) {
        result.values.push_back(result.values.back() + *ratio);
    }
    if (result.values.size() == 1) {
        return {};
    }

    // Probabilities go far below the smallest double, so they are summed relative to the peak.
    const double peak = std::ranges::max(result.values);
    double sum = 0;
    for (const double value : result.values) {
        sum += std::exp(value - peak);
    }
    const double logSum = peak + std::log(sum);
    for (double& value : result.values) {
        value -= logSum;
    }
    return result;
}

std::vector<double> TransitionMatrix::influencesOnZero(const std::vector<TransitionMatrix>& parts,
                                                       const LogDistribution& distribution) const {
    // ln p(0) = −ln Σ_n Π_(k<n) ratio_k, so ∂ln p(0)/∂ln ratio_k = −P(level > k). Each ratio is a product of four
    // counts, and the slopes with respect to the counts are collected in the shape of a matrix.
    std::vector<Row> slopes(distribution.values.size());
    double above = 0;
    for (std::size_t upper = slopes.size() - 1; upper > 0; --upper) {
        above += std::exp(distribution.values[upper]);
        slopes[upper - 1].up = -above / rows_[upper - 1].up;
        slopes[upper - 1].trials += above / rows_[upper - 1].trials;
        slopes[upper].down = above / rows_[upper].down;
        slopes[upper].trials -= above / rows_[upper].trials;
    }

    std::vector<double> influences;
    for (const TransitionMatrix& part : parts) {
        double sum = 0;
        for (std::size_t level = 0; level < std::min(slopes.size(), part.rows_.size()); ++level) {
            const Row& counts = part.rows_[level];
            sum +=
                slopes[level].trials * counts.trials + slopes[level].up * counts.up + slopes[level].down * counts.down;
        }
        influences.push_back(sum);
    }
    return influences;
}

} // namespace depletion
