#pragma once

#include "engine/stats/histogram.h"

#include <optional>
#include <vector>

namespace depletion {

/// ln p, normalised, over the consecutive levels from `first` for which it is known.
struct LogDistribution {
    int first = 0;
    std::vector<double> values{};

    /// ln p(0), if the levels reach that far.
    std::optional<double> atZero() const;
    double mean() const;
};

/// The collection matrix of transition-matrix Monte Carlo, for a level such as N_o. It sums the *bare* acceptance
/// probabilities, without weights, so it estimates the unweighted distribution whichever weights drove the walk.
/// Detailed balance links any two levels, so the steps of ±1 suffice even where a move can leap further.
class TransitionMatrix {
public:
    struct Row {
        double trials = 0; ///< every trial made from this level, blocked ones too
        double up = 0;     ///< summed acceptance probability of the steps to the next level
        double down = 0;
        double upProposals = 0; ///< how many terms `up` has
        double downProposals = 0;

        template <class Archive>
        void serialize(Archive& archive) {
            archive(trials, up, down, upProposals, downProposals);
        }
    };

    void addTrials(int level, double count) { grownTo(level).trials += count; }
    /// One of those trials proposed to change the level.
    void addProposal(int level, int change, double bareAcceptance);
    TransitionMatrix& operator+=(const TransitionMatrix& other);

    /// The trials at each level, as sampled.
    Histogram visits() const;
    /// Their mean level. 0 if there were none.
    double meanLevel() const;

    /// ln[p(level + 1)/p(level)] = ln[T(level → level + 1)/T(level + 1 → level)]. Unknown if a count is zero.
    std::optional<double> logRatio(int level) const;
    /// How many proposals that ratio effectively rests on.
    double evidence(int level) const;

    /// Over all levels that are linked to `anchor`. Empty if none is.
    LogDistribution distribution(int anchor) const;

    /// How far each of `parts`, matrices summed into this one, moves an estimate, to first order. `sensitivities` are
    /// the estimate's slopes with respect to `logRatio` at 0, 1, …, which must all be known. The parts' influences sum
    /// to zero, and their scatter gives the error.
    std::vector<double> influences(const std::vector<TransitionMatrix>& parts,
                                   const std::vector<double>& sensitivities) const;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(rows_);
    }

private:
    int levels() const { return static_cast<int>(rows_.size()); }
    Row row(int level) const { return level < levels() ? rows_[level] : Row{}; }
    Row& grownTo(int level) {
        if (level >= levels()) {
            rows_.resize(level + 1);
        }
        return rows_[level];
    }

    std::vector<Row> rows_;
};

} // namespace depletion
