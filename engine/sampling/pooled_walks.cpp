#include "engine/sampling/pooled_walks.h"

#include "engine/sampling/diagnostics.h"

namespace depletion {

PooledWalks::PooledWalks(Walkers walkers, const Sensitivities& sensitivities) : replicas(std::move(walkers)) {
    for (const WeightedUnit* replica : replicas) {
        const WeightedWalk& walk = replica->walk();
        top = walk.top() > 0 && (top == 0 || walk.top() < top) ? walk.top() : top;
        counts += walk.production().total();
        roundTrips += replica->phase() >= Phase::production ? walk.roundTrips() : 0;
    }
    distribution = counts.distribution(top);

    if (const std::vector<double> slopes = sensitivities ? sensitivities(distribution) : std::vector<double>();
        !slopes.empty()) {
        std::vector<Influences> influences;
        for (const WeightedUnit* replica : replicas) {
            const Blocks<TransitionMatrix>& blocks = replica->walk().production();
            influences.push_back({blocks.stepsPerBlock(), counts.influences(blocks.all(), slopes)});
        }
        error = blockedError(influences, roundTrips);
    }
    if (error) {
        return;
    }
    for (const WeightedUnit* replica : replicas) {
        if (replica->phase() >= Phase::weights) {
            counts += replica->walk().tuning();
            roundTrips += replica->phase() == Phase::weights ? replica->walk().roundTrips() : 0;
        }
    }
    distribution = counts.distribution(top);
}

PointEstimate PooledWalks::describe(double r) const {
    PointEstimate point = describeUnits(r, {replicas.begin(), replicas.end()});
    point.roundTrips = roundTrips;
    addFlatness(point, counts.visits(), top, "flatness_percent", "Histogram flatness (least / mean)");
    if (roundTrips > 0) {
        point.diagnostics.push_back({"sweeps_per_round_trip", "Time for a round trip",
                                     static_cast<double>(point.sweeps) / static_cast<double>(roundTrips), "sweeps"});
    }
    return point;
}

Series seriesOf(const LogDistribution& distribution, double r) {
    Series series{.label = describeSeparation(r), .r = r, .y = distribution.values};
    for (std::size_t i = 0; i < series.y.size(); ++i) {
        series.x.push_back(static_cast<double>(distribution.first + i));
    }
    return series;
}

} // namespace depletion
