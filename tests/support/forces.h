#pragma once

#include "tests/support/runs.h"

namespace depletion::testing {

/// What one unit of method VI has found for the force at its node.
inline Estimate forceFrom(Settings settings, const std::shared_ptr<const WorkUnit>& unit) {
    settings.separations = {unit->key().r};
    const PointEstimate point = methodOf(settings).estimating.estimate(settings, {.production = {unit}}).points.front();
    if (std::ranges::count(point.diagnostics, "force", &Diagnostic::key) == 0) {
        return {};
    }
    return {diagnostic(point, "force"), diagnostic(point, "force_error")};
}

/// Method VI at the first separation alone, which must be a node of its grid.
class ForceAtNode {
public:
    explicit ForceAtNode(const Settings& settings)
        : settings_(settings), reservoir_(methodOf(settings).sampling.setUpUnits(settings).front()->clone()) {
        reservoir_->advance(settings, std::numeric_limits<std::int64_t>::max(), [] { return false; });
    }

    /// From at least so many sweeps, and until there is an error bar.
    Estimate measure(std::int64_t seed, std::int64_t sweeps) {
        settings_.seed = seed;
        const Units units = methodOf(settings_).sampling.productionUnits(settings_, {reservoir_});
        const std::shared_ptr<WorkUnit> unit =
            UnitsBySeparation(units).at(settings_.separations.front()).front()->clone();
        for (; !forceFrom(settings_, unit).converged(); sweeps += sweeps / 4) {
            unit->advance(settings_, sweeps, [] { return false; });
        }
        return forceFrom(settings_, unit);
    }

private:
    Settings settings_;
    std::shared_ptr<WorkUnit> reservoir_;
};

} // namespace depletion::testing
