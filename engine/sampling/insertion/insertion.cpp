#include "engine/sampling/insertion/insertion.h"

#include "engine/sampling/insertion/probe.h"

#include <cmath>

namespace depletion {
namespace {

/// Every point depends on ln p(∞), so that gets more replicas.
constexpr int farReplicaFactor = 2;

} // namespace

void forEachReplica(const Settings& settings, const std::function<void(double, int)>& make) {
    // Replica by replica, so that every separation has a rough value before any has a second.
    for (int replica = 0; replica < farReplicaFactor * settings.tuning.replicas; ++replica) {
        make(farApart, replica);
        if (replica < settings.tuning.replicas) {
            for (const double r : settings.separations) {
                make(r, replica);
            }
        }
    }
}

std::vector<double> everySeparation(const Settings& settings) {
    std::vector<double> separations = settings.separations;
    separations.push_back(farApart);
    return separations;
}

Estimates insertionEstimates(const Settings& settings, const Work& work, const PointEstimate& pilot,
                             Insertion insertion) {
    const UnitsBySeparation units(work.production);
    Estimates estimates{.far = work.production.empty() ? pilot : insertion(farApart, units.at(farApart))};
    for (const double r : settings.separations) {
        PointEstimate point = work.production.empty() ? PointEstimate{.r = r} : insertion(r, units.at(r));
        point.potential = estimates.far->logInsertionProbability - point.logInsertionProbability;
        estimates.points.push_back(std::move(point));
    }
    estimates.largestError = largestErrorOf(estimates.points);
    return estimates;
}

std::vector<double> insertionCovariance(const Settings& /*settings*/, const Work& /*work*/, const Estimates& estimates,
                                        std::span<const PointEstimate> points) {
    const double far = estimates.far->logInsertionProbability.error.value();
    return covarianceFrom(points, [far](std::size_t /*i*/, std::size_t /*j*/) { return far * far; });
}

std::vector<bool> insertionsConverged(const Settings& /*settings*/, const Work& work, const Estimates& estimates) {
    std::vector<bool> flags;
    for (const auto& unit : work.production) {
        flags.push_back(estimates.at(unit->key().r)->logInsertionProbability.converged());
    }
    return flags;
}

Scene probePreview(const Settings& settings, std::vector<Point> spheres, double r) {
    const ProbeGeometry geometry(settings, r);
    std::erase_if(spheres, [&](Point sphere) { return geometry.excludes(sphere); });
    return probeScene(settings, r, spheres, geometry.countOverlaps(spheres));
}

// Each ln p has about the same variance for a given effort. With n points, the error of their differences from
// ln p(∞) is then least if that gets √n times the effort of one.
double insertionShare(const Settings& settings, const UnitKey& key) {
    return key.r == farApart ? std::sqrt(static_cast<double>(settings.separations.size())) / farReplicaFactor : 1;
}

Cost insertionCost(const Settings& settings, double relativeVariance, int stages) {
    // Variance × CPU time of one ln p by method III, fitted to runs at q = 0.1 to 1 and η = 0.05 to 0.38.
    const System& system = settings.system;
    const double crowding = std::exp(system.solvent.excessChemicalPotential());
    double scale = 2e-6 * crowding;
    if (settings.tuning.sampler == Sampler::tuned) {
        scale = system.solvent.hard() ? 6e-6 + 2e-7 * crowding : 1e-7;
    }
    const double variance = relativeVariance * scale * std::pow(settings.meanOverlaps() + 1, 2.3);

    const auto points = static_cast<double>(settings.separations.size());
    const int replicas = static_cast<int>(points + farReplicaFactor) * settings.tuning.replicas;
    const double roundTrips = 3 * replicas + 24 * (points + 1); // one takes 0.6 of that variance × time
    return {.setUp = 0.6 * variance * 4 + 15 * secondsPerTurnover(settings),
            .toErrorBars = 0.6 * variance * roundTrips * worstOfMany(settings) +
                           8 * replicas * stages * secondsPerTurnover(settings),
            .varianceSeconds = 1.3 * variance * worstOfMany(settings) * std::pow(std::sqrt(points) + 1, 2),
            .units = replicas * stages};
}

} // namespace depletion
