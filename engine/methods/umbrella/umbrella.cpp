#include "engine/methods/umbrella/umbrella.h"

#include "engine/methods/diagnostics.h"
#include "engine/methods/umbrella/umbrella_unit.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

using Replicas = std::vector<const UmbrellaUnit*>;

/// Every point depends on ln p(∞), so that gets more replicas.
constexpr int farReplicaFactor = 2;

/// Until production begins, the pilot stands for the lone probe.
Replicas replicasAt(const Work& work, double r) {
    return unitsAt<UmbrellaUnit>(work.production.empty() ? work.setUp : work.production, r);
}

int lowestTop(const Replicas& replicas) {
    int top = 0;
    for (const UmbrellaUnit* replica : replicas) {
        if (replica->walk().top() > 0 && (top == 0 || replica->walk().top() < top)) {
            top = replica->walk().top();
        }
    }
    return top;
}

/// What the replicas of one separation know together.
struct Pooled {
    TransitionMatrix counts;
    LogDistribution distribution;
    std::int64_t roundTrips = 0;
    std::optional<double> error; ///< of ln p(0)
};

/// From production alone. A block must be long enough to hold a round trip, the slowest motion of N_o.
Pooled poolProduction(const Replicas& replicas) {
    Pooled pooled;
    Replicas producing;
    for (const UmbrellaUnit* replica : replicas) {
        if (replica->phase() >= Phase::production) {
            producing.push_back(replica);
            pooled.counts += replica->walk().production().total();
            pooled.roundTrips += replica->walk().roundTrips();
        }
    }
    pooled.distribution = pooled.counts.distribution(lowestTop(producing));
    if (pooled.distribution.atZero()) {
        std::vector<Influences> influences;
        for (const UmbrellaUnit* replica : producing) {
            const Blocks<TransitionMatrix>& blocks = replica->walk().production();
            influences.push_back(
                {blocks.stepsPerBlock(), pooled.counts.influencesOnZero(blocks.all(), pooled.distribution)});
        }
        pooled.error = blockedError(influences, pooled.roundTrips);
    }
    return pooled;
}

/// Until production has converged, the counts made while finding weights improve a rough value.
Pooled pool(const Replicas& replicas) {
    Pooled pooled = poolProduction(replicas);
    if (!pooled.error) {
        for (const UmbrellaUnit* replica : replicas) {
            if (replica->phase() >= Phase::weights) {
                pooled.counts += replica->walk().tuning();
                pooled.roundTrips += replica->phase() == Phase::weights ? replica->walk().roundTrips() : 0;
            }
        }
        pooled.distribution = pooled.counts.distribution(lowestTop(replicas));
    }
    return pooled;
}

void addWalkDiagnostics(PointEstimate& point, const Pooled& pooled, int top) {
    if (pooled.distribution.values.empty()) {
        return;
    }
    double mean = 0;
    for (std::size_t i = 0; i < pooled.distribution.values.size(); ++i) {
        mean += static_cast<double>(pooled.distribution.first + i) * std::exp(pooled.distribution.values[i]);
    }
    point.diagnostics.push_back({"mean_overlaps", "Mean N_o without weights", mean});
    point.diagnostics.push_back(
        {"lowest_overlaps", "Lowest N_o reached", static_cast<double>(pooled.distribution.first)});

    double fewest = pooled.counts.row(0).trials;
    double sum = 0;
    for (int level = 0; level <= top; ++level) {
        fewest = std::min(fewest, pooled.counts.row(level).trials);
        sum += pooled.counts.row(level).trials;
    }
    point.diagnostics.push_back(
        {"flatness_percent", "Histogram flatness (least / mean)", 100 * fewest * (top + 1) / sum, "%"});
}

PointEstimate estimateInsertion(const Work& work, double r) {
    const Replicas replicas = replicasAt(work, r);
    const Pooled pooled = pool(replicas);
    PointEstimate point = describeUnits(r, std::vector<const WorkUnit*>(replicas.begin(), replicas.end()));
    point.logInsertionProbability = {pooled.distribution.atZero(), pooled.error};
    point.roundTrips = pooled.roundTrips;
    addWalkDiagnostics(point, pooled, lowestTop(replicas));
    return point;
}

/// The two come from different work units, so their errors are independent.
Estimate difference(const Estimate& first, const Estimate& second) {
    Estimate result;
    if (first.value && second.value) {
        result.value = *first.value - *second.value;
    }
    if (first.error && second.error) {
        result.error = std::hypot(*first.error, *second.error);
    }
    return result;
}

class Umbrella final : public Method {
public:
    Units setUpUnits(const Settings& settings) const override { return {std::make_shared<UmbrellaUnit>(settings)}; }

    Units productionUnits(const Settings& settings, const Units& setUp) const override {
        const auto& pilot = dynamic_cast<const UmbrellaUnit&>(*setUp.front());
        Units units;
        // Replica by replica, so that every separation has a rough value before any has a second.
        for (int replica = 0; replica < farReplicaFactor * settings.replicas; ++replica) {
            units.push_back(std::make_shared<UmbrellaUnit>(settings, UnitKey{farApart, 0, replica}, pilot));
            if (replica < settings.replicas) {
                for (const double r : settings.separations) {
                    units.push_back(std::make_shared<UmbrellaUnit>(settings, UnitKey{r, 0, replica}, pilot));
                }
            }
        }
        return units;
    }

    std::unique_ptr<WorkUnit> blankUnit() const override { return std::make_unique<UmbrellaUnit>(); }

    Estimates estimate(const Settings& settings, const Work& work) const override {
        Estimates estimates{.far = estimateInsertion(work, farApart), .largestError = 0};
        for (const double r : settings.separations) {
            PointEstimate& point = estimates.points.emplace_back(estimateInsertion(work, r));
            point.potential = difference(estimates.far->logInsertionProbability, point.logInsertionProbability);
            estimates.largestError = estimates.largestError && point.potential.error
                                         ? std::max(estimates.largestError, point.potential.error)
                                         : std::nullopt;
        }
        return estimates;
    }

    Chart distribution(const Settings& settings, const Work& work) const override {
        Chart chart{.title = "Unfolded distribution", .xLabel = "N_o", .yLabel = "ln p(N_o)"};
        std::vector<double> separations = settings.separations;
        separations.push_back(farApart);
        for (const double r : separations) {
            LogDistribution unfolded = pool(replicasAt(work, r)).distribution;
            if (unfolded.values.empty()) {
                continue;
            }
            Series series{.label = describeSeparation(r), .r = r, .y = std::move(unfolded.values)};
            for (std::size_t i = 0; i < series.y.size(); ++i) {
                series.x.push_back(static_cast<double>(unfolded.first + i));
            }
            chart.series.push_back(std::move(series));
            if (unfolded.first == 0) {
                chart.closeUp = {0, 2};
            }
        }
        return chart;
    }

    Chart emptyTimeSeries() const override { return overlapTimeSeries(); }

    bool converged(const Estimates& estimates, const UnitKey& key) const override {
        const auto point = std::ranges::lower_bound(estimates.points, key.r, {}, &PointEstimate::r);
        return (key.r == farApart ? *estimates.far : *point).logInsertionProbability.converged();
    }

    /// Each ln p has about the same variance for a given effort. With n points, the error of their differences from
    /// ln p(∞) is then least if that gets √n times the effort of one.
    double share(const Settings& settings, const UnitKey& key) const override {
        return key.r == farApart ? std::sqrt(static_cast<double>(settings.separations.size())) / farReplicaFactor : 1;
    }

    Cost cost(const Settings& settings) const override {
        // Variance × CPU time of one ln p, fitted to runs at q = 0.1 to 1 and η = 0.05 to 0.38.
        const Mixture& mixture = settings.mixture;
        const double overlaps = mixture.density() * mixture.overlapVolume(settings.probe);
        const double crowding = std::exp(mixture.excessChemicalPotential());
        double scale = 2e-6 * crowding;
        if (settings.sampler == Sampler::tuned) {
            scale = mixture.depletant == Depletant::hard ? 6e-6 + 2e-7 * crowding : 1e-7;
        }
        const double variance = scale * std::pow(overlaps + 1, 2.3);

        const auto points = static_cast<double>(settings.separations.size());
        const int units = static_cast<int>(points + farReplicaFactor) * settings.replicas;
        const double roundTrips = 4 + 3 * units + 24 * (points + 1); // one takes 0.6 of that variance × time
        return {.beforeResults = 0.6 * variance * roundTrips + 8 * (units + 1) * secondsPerTurnover(settings),
                .varianceSeconds = 1.3 * variance * std::pow(std::sqrt(points) + 1, 2),
                .units = units};
    }
};

} // namespace

const Method& umbrellaMethod() {
    static const Umbrella method;
    return method;
}

} // namespace depletion
