#include "engine/methods/insertion/insertion_method.h"

#include "engine/sampling/geometry.h"
#include "engine/sampling/pooled_walks.h"
#include "engine/sampling/scenes.h"

#include <cmath>

namespace depletion {
namespace {

/// Every point depends on ln p(∞), so that gets more replicas.
constexpr int farReplicaFactor = 2;

/// ln p(0) = −ln Σ_n Π_(k<n) ratio_k, so ∂ln p(0)/∂ln ratio_k = −P(N_o > k).
std::vector<double> sensitivitiesOfZero(const LogDistribution& distribution) {
    if (!distribution.atZero()) {
        return {};
    }
    std::vector<double> slopes(distribution.values.size() - 1);
    double above = 0;
    for (std::size_t k = slopes.size(); k-- > 0;) {
        above += std::exp(distribution.values[k + 1]);
        slopes[k] = -above;
    }
    return slopes;
}

} // namespace

Units InsertionMethod::setUpUnits(const Settings& settings) const {
    return {std::make_shared<UmbrellaUnit>(settings, true)};
}

std::shared_ptr<const UmbrellaUnit> InsertionMethod::pilotOf(const Units& setUp) {
    return std::dynamic_pointer_cast<const UmbrellaUnit>(setUp.front());
}

void InsertionMethod::forEachReplica(const Settings& settings, const std::function<void(double, int)>& make) {
    // Replica by replica, so that every separation has a rough value before any has a second.
    for (int replica = 0; replica < farReplicaFactor * settings.replicas; ++replica) {
        make(farApart, replica);
        if (replica < settings.replicas) {
            for (const double r : settings.separations) {
                make(r, replica);
            }
        }
    }
}

std::vector<double> InsertionMethod::everySeparation(const Settings& settings) {
    std::vector<double> separations = settings.separations;
    separations.push_back(farApart);
    return separations;
}

Estimates InsertionMethod::estimate(const Settings& settings, const Work& work) const {
    const UnitsBySeparation units(work.production);
    Estimates estimates{.far = work.production.empty() ? umbrellaInsertion(farApart, work.setUp)
                                                       : insertion(farApart, units.at(farApart))};
    if (work.production.empty() && estimates.far->phase == Phase::weights) {
        estimates.far->phase = pilotPhase();
    }
    for (const double r : settings.separations) {
        PointEstimate point = work.production.empty() ? PointEstimate{.r = r} : insertion(r, units.at(r));
        point.potential = estimates.far->logInsertionProbability - point.logInsertionProbability;
        estimates.points.push_back(std::move(point));
    }
    estimates.largestError = largestErrorOf(estimates.points);
    return estimates;
}

std::vector<bool> InsertionMethod::converged(const Settings& /*settings*/, const Work& work,
                                             const Estimates& estimates) const {
    std::vector<bool> flags;
    for (const auto& unit : work.production) {
        flags.push_back(estimates.at(unit->key().r)->logInsertionProbability.converged());
    }
    return flags;
}

Scene InsertionMethod::previewScene(const Settings& settings, std::vector<Point> spheres, double r) const {
    const ProbeGeometry geometry(settings, r);
    std::erase_if(spheres, [&](Point sphere) { return geometry.excludes(sphere); });
    return probeScene(settings, geometry, spheres, geometry.countOverlaps(spheres));
}

// Each ln p has about the same variance for a given effort. With n points, the error of their differences from
// ln p(∞) is then least if that gets √n times the effort of one.
double InsertionMethod::share(const Settings& settings, const UnitKey& key) const {
    return key.r == farApart ? std::sqrt(static_cast<double>(settings.separations.size())) / farReplicaFactor : 1;
}

Cost InsertionMethod::insertionCost(const Settings& settings, double relativeVariance, int stages) {
    // Variance × CPU time of one ln p by method III, fitted to runs at q = 0.1 to 1 and η = 0.05 to 0.38.
    const Mixture& mixture = settings.mixture;
    const double crowding = std::exp(mixture.excessChemicalPotential());
    double scale = 2e-6 * crowding;
    if (settings.sampler == Sampler::tuned) {
        scale = mixture.depletant == Depletant::hard ? 6e-6 + 2e-7 * crowding : 1e-7;
    }
    const double variance = relativeVariance * scale * std::pow(settings.meanOverlaps() + 1, 2.3);

    const auto points = static_cast<double>(settings.separations.size());
    const int replicas = static_cast<int>(points + farReplicaFactor) * settings.replicas;
    const double roundTrips = 3 * replicas + 24 * (points + 1); // one takes 0.6 of that variance × time
    return {.setUp = 0.6 * variance * 4 + 15 * secondsPerTurnover(settings),
            .toErrorBars = 0.6 * variance * roundTrips * worstOfMany(settings) +
                           8 * replicas * stages * secondsPerTurnover(settings),
            .varianceSeconds = 1.3 * variance * worstOfMany(settings) * std::pow(std::sqrt(points) + 1, 2),
            .units = replicas * stages};
}

PointEstimate InsertionMethod::umbrellaInsertion(double r, const Units& units) {
    const PooledWalks pooled(unitsAs<WeightedUnit>(units), sensitivitiesOfZero);
    PointEstimate point = pooled.describe(r);
    point.logInsertionProbability = {pooled.distribution.atZero(), pooled.error};
    if (!pooled.distribution.values.empty()) {
        point.diagnostics.push_back({"mean_overlaps", "Mean N_o without weights", pooled.distribution.mean()});
        point.diagnostics.push_back(
            {"lowest_overlaps", "Lowest N_o reached", static_cast<double>(pooled.distribution.first)});
    }
    return point;
}

Chart InsertionMethod::unfoldedOverlaps(const Settings& settings, const Units& units) {
    Chart chart{.title = "Unfolded distribution", .xLabel = "N_o", .yLabel = "ln p(N_o)"};
    const UnitsBySeparation grouped(units);
    for (const double r : everySeparation(settings)) {
        const LogDistribution unfolded =
            PooledWalks(unitsAs<WeightedUnit>(grouped.at(r)), sensitivitiesOfZero).distribution;
        if (!unfolded.values.empty()) {
            chart.series.push_back(seriesOf(unfolded, r));
        }
        if (unfolded.atZero()) {
            chart.closeUp = {0, 2};
        }
    }
    return chart;
}

} // namespace depletion
