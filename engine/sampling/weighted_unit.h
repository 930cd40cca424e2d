#pragma once

#include "engine/sampling/weighted_walk.h"
#include "engine/sampling/work_unit.h"

#include <string_view>

namespace depletion {

/// A unit whose level (N_o, or a stage) walks under weights. After equilibrating it refines them over a few round
/// trips, and then freezes them for production.
class WeightedUnit : public WorkUnit {
public:
    const WeightedWalk& walk() const { return walk_; }

    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive, int format) override;

protected:
    enum class Guess {
        none,   ///< sample without weights
        crude,  ///< from an ideal gas
        reused, ///< measured in a similar system
    };

    WeightedUnit() = default;
    using WorkUnit::WorkUnit;

    WeightedWalk& mutableWalk() { return walk_; }

    /// Called when the fluid has equilibrated. It must call `setGuess`.
    virtual void begin(const Settings& settings) = 0;
    /// Sets the walk's range and first weights by a guess of ln[p(n + 1)/p(n)] for each level n below the top.
    void setGuess(std::vector<double> logRatios, Guess guess);
    /// The same for a Poisson distribution of this `mean`, up to where the walk has equilibrated. `known` ratios
    /// replace the first ones.
    void guessPoisson(double mean, const std::vector<double>& known, Guess guess);

    /// What one trial of the walk counts for toward the limit at which it stalls, in trials of the fluid.
    virtual double effortPerTrial(const Settings& /*settings*/) const { return effortAt(walk_.top()); }
    /// For a trial of the fluid. The time to get rid of so many overlaps grows as their square.
    static double effortAt(double overlaps);

    /// Ends a step: moves on to the next phase when it is time, or stalls. `what` walks, for that message.
    void concludeStep(const Settings& settings, std::string_view what);

private:
    std::vector<Histogram> histograms() const override;
    void refineWeights(const Settings& settings);
    void beginProduction(std::int64_t span);
    void checkProgress(const Settings& settings, std::string_view what);

    WeightedWalk walk_;
    Guess guess_ = Guess::none;
    std::int64_t refiningSteps_ = 0;
    std::int64_t nextUpdate_ = 0; ///< sweep
};

} // namespace depletion
