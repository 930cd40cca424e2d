#include "engine/methods/cluster/cluster.h"

#include "engine/methods/cluster/cluster_unit.h"
#include "engine/methods/cluster/pair_distribution.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/geometry.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depletion {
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

class Cluster final : public Method {
public:
    /// Below L/2 there must be room for every separation, and for a stretch where W has decayed, which gives ξ.
    BoxRule boxRule(const Settings& settings) const override {
        const auto cube = [&](double gap) {
            const double side = 2 * tidyLength(std::max(settings.separations.back(), 1 + gap * settings.mixture.q));
            return std::array{side, side, side};
        };
        const double range = settings.mixture.range();
        return {cube(range + 0.5), cube(std::max(5.0, range + 1)), true};
    }

    std::string objection(const Settings& settings) const override {
        const bool percolates = settings.mixture.depletant == Depletant::hard && settings.mixture.eta > 0.21;
        return percolates ? "Above η ≈ 0.2 the clusters swallow the box. The methods force and umbrella do better."
                          : "";
    }

    Units setUpUnits(const Settings& settings) const override { return {std::make_shared<ReservoirUnit>(settings)}; }

    Units productionUnits(const Settings& settings, const Units& setUp) const override {
        Units units;
        for (int replica = 0; replica < settings.replicas; ++replica) {
            units.push_back(std::make_shared<ClusterUnit>(settings, replica, setUp.front()));
        }
        return units;
    }

    std::unique_ptr<WorkUnit> blankUnit(bool setUp) const override { return blank<ReservoirUnit, ClusterUnit>(setUp); }

    Estimates estimate(const Settings& settings, const Work& work) const override {
        const PairDistribution distribution = distributionOf(settings, work);
        PointEstimate common = describeUnits(farApart, unitsAs<WorkUnit>(work.production));
        if (const ClusterTally tally = tallyOf(work); tally.moves > 0) {
            const auto moves = static_cast<double>(tally.moves);
            common.diagnostics.push_back({"cluster_moves", "Cluster moves", moves});
            common.diagnostics.push_back(
                {"mean_cluster_size", "Small spheres in a cluster, mean", tally.spheres / moves});
            common.diagnostics.push_back(
                {"clusters_with_a_percent", "Clusters that take A along", 100 * (1 - usefulShare(tally)), "%"});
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
                                   std::span<const PointEstimate> points) const override {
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

    std::vector<Chart> distributions(const Settings& settings, const Work& work, double /*shown*/) const override {
        const PairDistribution distribution = distributionOf(settings, work);
        return {distribution.pairChart(), distribution.integralChart(), sizeChart(tallyOf(work))};
    }

    Chart emptyTimeSeries() const override { return separationTimeSeries(); }

    Scene previewScene(const Settings& settings, std::vector<Point> spheres, double r) const override {
        return pairPreview(settings, std::move(spheres), r);
    }

    Cost cost(const Settings& settings) const override {
        // Contact is the hardest point. Its variance is about 12 over the counts within 0.8 σs of it.
        const Mixture& mixture = settings.mixture;
        const double diameter = mixture.bigDiameter();
        const double nearContact =
            shellVolume(diameter, diameter + 0.8) / shellVolume(diameter, settings.box[0] * diameter / 2);
        const double crowding =
            mixture.depletant == Depletant::hard ? std::pow(mixture.eta / 0.17, 4) * std::sqrt(diameter) : 0;
        const double perMove = 2.5e-7 * (expectedClusterSize(settings) + 3) + 1e-8 * std::pow(diameter + 2, 3);
        // In the middle of its window a fit has far less.
        const bool atEdge = std::ranges::any_of(settings.separations, [&mixture](double r) {
            return std::min(mixture.gap(r), std::abs(mixture.gap(r) - 1)) < 0.07;
        });
        const double uncrowded = (atEdge ? 12 : 4) / nearContact * perMove;
        // In a deep well B is caught, and the counts far away are what is lacking.
        const double caught = std::exp(std::min(50.0, mixture.eta * (1 + 1.5 / mixture.q))) / 60;
        return {.setUp = 15 * secondsPerTurnover(settings),
                .toErrorBars = 15 * uncrowded * (1 + caught / 10) * std::pow(worstOfMany(settings), 2) +
                               8 * settings.replicas * secondsPerTurnover(settings),
                .varianceSeconds = uncrowded * (1 + caught) * std::pow(1 + crowding, 1.7),
                .perSweep = perMove * static_cast<double>(clusterMovesPerSweep(settings)),
                .units = settings.replicas};
    }
};

} // namespace

const Method& clusterMethod() {
    static const Cluster method;
    return method;
}

} // namespace depletion
