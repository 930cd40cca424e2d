#include "engine/sampling/pooled_walks.h"

#include "engine/base/numbers.h"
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

Chart unfoldingOf(std::string level, const std::vector<double>& weights, const Histogram& visits) {
    Chart chart{.title = "Weights", .xLabel = std::move(level), .yLabel = "w,  ln H,  ln p"};
    if (weights.empty()) {
        return chart;
    }
    // The weights have a free constant. With this one the unfolded distribution is normalised.
    const double total = visits.total();
    const double least = std::ranges::min(weights);
    double sum = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        sum += (total > 0 ? visits[i] / total : 1) * std::exp(least - weights[i]);
    }
    const double shift = (sum > 0 ? std::log(sum) : 0) - least;
    chart.series = {{.label = "weights w"}, {.label = "ln H, as sampled"}, {.label = "ln p = ln H − w"}};
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const double logShare = visits[i] > 0 ? std::log(visits[i] / total) : 0;
        const std::array values{weights[i] + shift, logShare, logShare - weights[i] - shift};
        for (std::size_t series = 0; series < (visits[i] > 0 ? values.size() : 1); ++series) {
            chart.series[series].x.push_back(static_cast<double>(i));
            chart.series[series].y.push_back(values.at(series));
        }
    }
    return chart;
}

Chart unfoldingOf(const Walkers& walkers) {
    if (walkers.empty() || walkers.front()->phase() < Phase::weights) {
        return unfoldingOf(overlapCountLabel, {}, {});
    }
    const WeightedWalk& walk = walkers.front()->walk();
    const Histogram visits = walk.production().total().visits();
    std::vector<double> weights;
    for (int level = 0; level <= walk.top() || level < std::ssize(visits.counts); ++level) {
        weights.push_back(walk.weight(level));
    }
    return unfoldingOf(overlapCountLabel, weights, visits);
}

void markGap(Chart& chart, const char* symbol, double x, const Series& from, const Series& to) {
    const auto lower = std::ranges::find(from.x, x);
    const auto upper = std::ranges::find(to.x, x);
    if (lower != from.x.end() && upper != to.x.end()) {
        const Chart::Interval y{from.y[lower - from.x.begin()], to.y[upper - to.x.begin()]};
        chart.gap = {fmt::format("{} = {} kT", symbol, withMinusSigns(withDecimals(y.to - y.from, 2))), x, y};
    }
}

void markPotential(Chart& chart, double x, double shown) {
    const auto own = std::ranges::find(chart.series, shown, &Series::r);
    const auto far = std::ranges::find(chart.series, farApart, &Series::r);
    if (own != far && own != chart.series.end() && far != chart.series.end()) {
        markGap(chart, "W", x, *own, *far);
    }
}

Series seriesOf(const LogDistribution& distribution, double r) {
    Series series{.label = describeSeparation(r), .r = r, .y = distribution.values};
    for (std::size_t i = 0; i < series.y.size(); ++i) {
        series.x.push_back(static_cast<double>(distribution.first + i));
    }
    return series;
}

} // namespace depletion
