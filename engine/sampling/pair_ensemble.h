#pragma once

#include "engine/fluid/ensemble.h"
#include "engine/model/arrangement.h"

namespace depletion {

/// The small spheres avoid A and a hard B.
class PairEnsemble final : public Ensemble {
public:
    explicit PairEnsemble(const Arrangement& pair) : pair_(pair) {}

    bool accept(const Trial& trial, Random& random) override { return !excludes(trial) && random.chance(trial.ratio); }
    Bias bias(const Trial& trial) const override { return {excludes(trial) ? 0.0 : 1.0}; }

private:
    bool excludes(const Trial& trial) const { return trial.added && pair_.excludes(*trial.added); }

    Arrangement pair_;
};

} // namespace depletion
