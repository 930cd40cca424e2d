#include "engine/methods/cluster/cluster.h"

#include "engine/methods/cluster/cluster_unit.h"
#include "engine/methods/cluster/pair_distribution.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depletion::methods::cluster {
namespace {

ClusterTally tallyOf(const Work& work) {
    ClusterTally tally;
    for (const ClusterUnit* unit : unitsAs<ClusterUnit>(work.production)) {
        tally += unit->tally();
    }
    return tally;
}

double usefulShare(const ClusterTally& tally) {
    return 1 - static_cast<double>(tally.withA) / static_cast<double>(std::max<std::int64_t>(1, tally.moves));
}

PairDistribution distributionOf(const Settings& settings, const Work& work) {
    std::vector<const Blocks<Histogram>*> replicas;
    for (const ClusterUnit* unit : unitsAs<ClusterUnit>(work.production)) {
        replicas.push_back(&unit->gaps());
    }
    return {settings, std::move(replicas), usefulShare(tallyOf(work))};
}

Chart sizeChart(const ClusterTally& tally) {
    Series series;
    for (std::size_t bin = 0; bin < tally.sizes.counts.size(); ++bin) {
        series.x.push_back(std::log10(2.0) * static_cast<double>(bin));
        series.y.push_back(100 * tally.sizes[bin] / static_cast<double>(tally.moves));
    }
    return {.title = "Cluster sizes",
            .xLabel = "log₁₀ of the spheres in a cluster",
            .yLabel = "% per doubling",
            .series = {series}};
}

Units productionUnits(const Settings& settings, const Units& setUp) {
    Units units;
    for (int replica = 0; replica < settings.tuning.replicas; ++replica) {
        units.push_back(std::make_shared<ClusterUnit>(settings, replica, setUp.front()));
    }
    return units;
}

Estimates estimate(const Settings& settings, const Work& work) {
    const PairDistribution distribution = distributionOf(settings, work);
    PointEstimate common = describeUnits(farApart, unitsAs<WorkUnit>(work.production));
    if (const ClusterTally tally = tallyOf(work); tally.moves > 0) {
        const auto moves = static_cast<double>(tally.moves);
        common.diagnostics.push_back({"cluster_moves", "Cluster moves", moves});
        common.diagnostics.push_back({"mean_cluster_size", "Small spheres in a cluster, mean", tally.spheres / moves});
        common.diagnostics.push_back(
            {"clusters_with_a_percent",
             settings.system.a().movable() ? "Clusters that take A along" : "Clusters that reach the wall",
             100 * (1 - usefulShare(tally)), "%"});
    }
    if (const std::optional<double> factor = distribution.finiteSizeFactor()) {
        common.diagnostics.push_back({"finite_size_factor", "Finite-size factor ξ", *factor});
    }

    Estimates estimates;
    for (const double r : settings.separations) {
        PointEstimate& point = estimates.points.emplace_back(common);
        point.r = r;
        const PairDistribution::Fit fit = distribution.fit(r);
        point.potential = fit.potential;
        point.allowance = fit.allowance;
    }
    estimates.largestError = largestErrorOf(estimates.points);
    return estimates;
}

// Points share ξ, and neighbours share counts. What is allowed for is taken to push them all one way.
std::vector<double> covariance(const Settings& settings, const Work& work, const Estimates& /*estimates*/,
                               std::span<const PointEstimate> points) {
    const PairDistribution distribution = distributionOf(settings, work);
    std::vector<std::vector<double>> patterns;
    for (const PointEstimate& point : points) {
        patterns.push_back(distribution.fit(point.r).pattern);
    }
    return covarianceFrom(points, [&](std::size_t i, std::size_t j) {
        return std::inner_product(patterns[i].begin(), patterns[i].end(), patterns[j].begin(),
                                  points[i].allowance * points[j].allowance);
    });
}

std::vector<Chart> distributions(const Settings& settings, const Work& work, double /*shown*/) {
    const PairDistribution distribution = distributionOf(settings, work);
    return {distribution.pairChart(), distribution.integralChart(), sizeChart(tallyOf(work))};
}

/// There its error holds the allowance, but does not say so. That has one of two sizes: in doubt, the larger.
void migratePooled(const System& system, PointEstimate& point) {
    const double wide = PairDistribution::misfitOf(system);
    point.allowance = point.potential.error.value_or(wide) >= wide ? wide : wide / 16;
}

} // namespace

Method method() {
    return {.name = "cluster",
            .numeral = "IV",
            .title = "Cluster algorithm",
            .summary = "B roams by cluster moves, and its distance from A is counted.",
            .planning = planning(),
            .sampling = {reservoirSetUp, productionUnits, blankUnitOf<ReservoirUnit, ClusterUnit>},
            .estimating = {.estimate = estimate, .covariance = covariance, .migratePooled = migratePooled},
            .showing = {.distributions = distributions,
                        .previewScene = pairPreview,
                        .emptyTimeSeries = separationTimeSeries,
                        .describeUnit = [](const UnitKey& /*key*/) { return std::string("B roams"); }}};
}

} // namespace depletion::methods::cluster
