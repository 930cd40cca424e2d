#pragma once

#include "engine/sampling/weighted_unit.h"

#include <functional>

namespace depletion {

using Walkers = std::vector<const WeightedUnit*>;

/// What the replicas of one walk know together. Until production has converged, the counts made while finding weights
/// are included, to improve a rough value.
struct PooledWalks {
    /// For each level k, the slope of an estimate with respect to ln[p(k + 1)/p(k)]; nothing if there is no estimate.
    using Sensitivities = std::function<std::vector<double>(const LogDistribution&)>;

    /// Without sensitivities it finds no error, and always includes those counts.
    PooledWalks(Walkers walkers, const Sensitivities& sensitivities);

    /// The replicas' phase, moves, round trips and flatness.
    PointEstimate describe(double r) const;

    Walkers replicas;
    int top = 0; ///< the lowest of the replicas'
    TransitionMatrix counts;
    LogDistribution distribution;
    std::int64_t roundTrips = 0;
    /// Of the estimate. A block must be long enough to hold a round trip, the slowest motion of the walk.
    std::optional<double> error;
};

/// ln p against the level.
Series seriesOf(const LogDistribution& distribution, double r);

} // namespace depletion
