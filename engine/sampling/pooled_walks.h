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

/// The weights of one walk, the flat histogram that they give, and the distribution that comes of unfolding them.
Chart unfoldingOf(std::string level, const std::vector<double>& weights, const Histogram& visits);
/// The same for N_o, of the first of these walkers. There may be none.
Chart unfoldingOf(const Walkers& walkers);

/// Marks the distance from the curve `from` to the curve `to` at this x, if both have got there.
void markGap(Chart& chart, const char* symbol, double x, const Series& from, const Series& to);
/// The same for W, between the curves of the separation `shown` and of far apart.
void markPotential(Chart& chart, double x, double shown);

/// ln p against the level.
Series seriesOf(const LogDistribution& distribution, double r);

} // namespace depletion
