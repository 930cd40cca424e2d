#pragma once

#include "engine/fluid/ensemble.h"
#include "engine/model/arrangement.h"

namespace depletion {

/// The small spheres avoid A and B, and feel their coatings.
class PairEnsemble final : public Ensemble {
public:
    explicit PairEnsemble(Arrangement pair) : pair_(std::move(pair)) {}

    bool accept(const Trial& trial, Random& random) override { return !excludes(trial) && random.chance(ratio(trial)); }
    Bias bias(const Trial& trial) const override { return excludes(trial) ? Bias{0} : Bias().costing(change(trial)); }

    bool excludes(const Trial& trial) const { return trial.added && pair_.excludes(*trial.added); }
    /// Of a trial that it does not exclude.
    double ratio(const Trial& trial) const { return pair_.coated() ? trial.ratioWith(change(trial)) : trial.ratio; }

private:
    double change(const Trial& trial) const {
        return trial.changeOf([this](Point sphere) { return pair_.energy(sphere); });
    }

    Arrangement pair_;
};

} // namespace depletion
