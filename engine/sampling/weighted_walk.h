#pragma once

#include "engine/fluid/moves.h"
#include "engine/fluid/random.h"
#include "engine/stats/blocks.h"
#include "engine/stats/transition_matrix.h"

#include <cstdint>
#include <vector>

namespace depletion {

/// The walk of a level, such as N_o, under weights that make it equally likely anywhere between 0 and `top()`.
/// A state is sampled in proportion to its bare probability × exp(w), so flat sampling needs w = −ln p. The weights
/// are found by transition-matrix Monte Carlo, and then frozen.
class WeightedWalk {
public:
    explicit WeightedWalk(int level = 0) : level_(level), lowest_(level) {}

    int level() const { return level_; }
    int top() const { return static_cast<int>(guess_.size()); }

    /// Constant above the top, where the walk is left to itself.
    double weight(int level) const { return weights_[std::min<std::size_t>(level, weights_.size() - 1)]; }

    /// Trials that leave the level as it is.
    void stay(std::int64_t trials) { trialsHere_ += trials; }
    /// One trial that would change the level by `change`, with the bare Metropolis `ratio`. Returns the verdict.
    bool attempt(int change, double ratio, Random& random);
    /// Adds the weights, as `attempt` applies them to the change of N_o.
    Bias weighted(Bias bias) const;
    /// Call after each step of the work unit.
    void endStep();

    /// Sets the range, and a first guess of ln[p(n + 1)/p(n)] for each n below the top. `guessWeight` is the evidence,
    /// in proposals, at which measurement counts as much as the guess. Forgets all that was counted so far.
    void setGuess(std::vector<double> guess, double guessWeight);
    /// Makes what it has learnt the guess, and starts counting afresh.
    void restart(double guessWeight);
    /// The guess, corrected by what has been counted since.
    std::vector<double> logRatios() const;
    void updateWeights();
    /// The least evidence for any ratio below the top.
    double leastEvidence() const;
    /// Production begins: the weights stay as they are, and counts go into blocks.
    void freeze();

    /// From the top to 0 and back, since the guess was set or the weights were frozen.
    std::int64_t roundTrips() const { return passages_ / 2; }
    /// The lowest level reached so far.
    int lowest() const { return lowest_; }
    /// Since it last reached a new lowest level or either end of a round trip.
    std::int64_t trialsWithoutProgress() const { return trialsWithoutProgress_; }

    /// All that was counted before it was frozen, restarts included: good for a rough value only.
    TransitionMatrix tuning() const { return TransitionMatrix(beforeRestart_) += tuning_; }
    const Blocks<TransitionMatrix>& production() const { return production_; }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(level_, lowest_, guess_, guessWeight_, weights_, frozen_, beforeRestart_, tuning_, production_,
                descending_, passages_, trialsWithoutProgress_);
    }

private:
    TransitionMatrix& counts() { return frozen_ ? production_.current() : tuning_; }
    double factor(int change) const;
    void countTrialsHere();
    void arriveAt(int level);

    int level_;
    int lowest_;
    std::int64_t trialsHere_ = 0; ///< not yet in the matrix; 0 between steps
    std::vector<double> guess_;
    double guessWeight_ = 1;
    std::vector<double> weights_{0};
    bool frozen_ = false;
    TransitionMatrix beforeRestart_;
    TransitionMatrix tuning_;
    Blocks<TransitionMatrix> production_;
    bool descending_ = true;
    std::int64_t passages_ = 0;
    std::int64_t trialsWithoutProgress_ = 0;
};

} // namespace depletion
