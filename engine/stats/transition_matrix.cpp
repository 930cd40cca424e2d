#include "engine/stats/transition_matrix.h"

#include "engine/stats/log_sum.h"

#include <algorithm>
#include <cmath>

namespace depletion {

std::optional<double> LogDistribution::atZero() const {
    return first == 0 && !values.empty() ? std::optional(values.front()) : std::nullopt;
}

double LogDistribution::mean() const {
    double sum = 0;
    for (std::size_t i = 0; i < values.size(); ++i) {
        sum += static_cast<double>(first + i) * std::exp(values[i]);
    }
    return sum;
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

Histogram TransitionMatrix::visits() const {
    Histogram visits;
    std::ranges::transform(rows_, std::back_inserter(visits.counts), &Row::trials);
    return visits;
}

double TransitionMatrix::meanLevel() const {
    const Histogram all = visits();
    return all.total() > 0 ? all.mean() : 0;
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

    const double logSum = logSumOfExponentials(result.values);
    for (double& value : result.values) {
        value -= logSum;
    }
    return result;
}

std::vector<double> TransitionMatrix::influences(const std::vector<TransitionMatrix>& parts,
                                                 const std::vector<double>& sensitivities) const {
    // Each ratio is a product of four counts. The slopes with respect to those are collected in the shape of a matrix.
    std::vector<Row> slopes(sensitivities.size() + 1);
    for (std::size_t upper = sensitivities.size(); upper > 0; --upper) {
        const double sensitivity = sensitivities[upper - 1];
        slopes[upper - 1].up = sensitivity / rows_[upper - 1].up;
        slopes[upper - 1].trials -= sensitivity / rows_[upper - 1].trials;
        slopes[upper].down = -sensitivity / rows_[upper].down;
        slopes[upper].trials += sensitivity / rows_[upper].trials;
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
