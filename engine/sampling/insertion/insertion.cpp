#include "engine/sampling/insertion/insertion.h"

#include "engine/sampling/insertion/probe.h"
#include "engine/sampling/stickiness.h"

#include <cmath>

namespace depletion {
namespace {

/// Every point depends on ln p(∞), so that gets more replicas.
constexpr int farReplicaFactor = 2;

} // namespace

void forEachReplica(const Settings& settings, const std::function<void(UnitKey)>& make) {
    // Replica by replica, so that every separation has a rough value before any has a second.
    for (int replica = 0; replica < farReplicaFactor * settings.tuning.replicas; ++replica) {
        for (const Leg leg : legsOf(settings.system)) {
            make({farApart, 0, replica, leg});
            for (const double r : replica < settings.tuning.replicas ? settings.separations : std::vector<double>()) {
                make({r, 0, replica, leg});
            }
        }
    }
}

std::vector<double> everySeparation(const Settings& settings) {
    std::vector<double> separations = settings.separations;
    separations.push_back(farApart);
    return separations;
}

PointEstimate ofBothLegs(double r, const Units& units, Insertion insertion) {
    PointEstimate point = insertion(r, UnitsBySeparation(units, Leg::repulsion).at(r));
    if (const UnitsBySeparation others(units, Leg::attraction); !others.at(r).empty()) {
        const PointEstimate well = insertion(r, others.at(r));
        point.logInsertionProbability = point.logInsertionProbability - well.logInsertionProbability;
        point.phase =
            std::max(point.phase, well.phase) == Phase::stalled ? Phase::stalled : std::min(point.phase, well.phase);
        point.sweeps += well.sweeps;
        if (const std::optional<double> value = well.logInsertionProbability.value) {
            point.diagnostics.push_back({"ln_p_attraction", "Part of ln p that is the attraction", -*value});
        }
    }
    return point;
}

Estimates insertionEstimates(const Settings& settings, const Work& work, const PointEstimate& pilot,
                             Insertion insertion) {
    const UnitsBySeparation units(work.production, std::nullopt);
    Estimates estimates{.far = work.production.empty() ? pilot : ofBothLegs(farApart, units.at(farApart), insertion)};
    for (const double r : settings.separations) {
        PointEstimate point = work.production.empty() ? PointEstimate{.r = r} : ofBothLegs(r, units.at(r), insertion);
        point.potential = estimates.far->logInsertionProbability - point.logInsertionProbability;
        estimates.points.push_back(std::move(point));
    }
    waitForWells(settings, work, estimates.points);
    estimates.largestError = largestErrorOf(estimates.points);
    return estimates;
}

std::vector<double> insertionCovariance(const Settings& /*settings*/, const Work& /*work*/, const Estimates& estimates,
                                        std::span<const PointEstimate> points) {
    const double far = estimates.far->logInsertionProbability.error.value();
    return covarianceFrom(points, [far](std::size_t /*i*/, std::size_t /*j*/) { return far * far; });
}

std::vector<bool> insertionsConverged(const Settings& settings, const Work& work, const Estimates& estimates) {
    std::vector<bool> flags;
    for (const auto& unit : work.production) {
        flags.push_back(estimates.at(unit->key().r)->logInsertionProbability.converged() &&
                        hasOutlastedWells(settings, work, *unit));
    }
    return flags;
}

Scene probePreview(const Settings& settings, std::vector<Point> spheres, double r) {
    const ProbeGeometry geometry(settings, {r});
    std::erase_if(spheres, [&](Point sphere) { return geometry.excludes(sphere); });
    return probeScene(settings, {r}, spheres, geometry.countOverlaps(spheres));
}

// Each ln p has about the same variance for a given effort. With n points, the error of their differences from
// ln p(∞) is then least if that gets √n times the effort of one.
double insertionShare(const Settings& settings, const UnitKey& key) {
    return key.r == farApart ? std::sqrt(static_cast<double>(settings.separations.size())) / farReplicaFactor : 1;
}

Cost insertionCost(const Settings& settings, double relativeVariance, int stages) {
    // Variance × CPU time of one ln p by method III, fitted to runs at q = 0.1 to 1 and η = 0.05 to 0.38.
    const System& system = settings.system;
    const double crowding = system.solvent.crowding();
    double scale = 2e-6 * crowding;
    if (settings.tuning.sampler == Sampler::tuned) {
        scale = system.solvent.ideal() ? 1e-7 : 6e-6 + 2e-7 * crowding;
    }
    // The errors of two legs add, and so do their times.
    double root = 0;
    for (const Leg leg : legsOf(system)) {
        root += std::pow(meanCount(settings, leg) + 1, 1.15);
    }
    const double variance = relativeVariance * scale * root * root;

    const auto points = static_cast<double>(settings.separations.size());
    const int replicas = static_cast<int>(points + farReplicaFactor) * settings.tuning.replicas *
                         static_cast<int>(legsOf(system).size());
    const double roundTrips = 3 * replicas + 24 * (points + 1); // one takes 0.6 of that variance × time
    return {.setUp = 0.6 * variance * 4 + 15 * secondsPerTurnover(settings),
            .toErrorBars = 0.6 * variance * roundTrips * worstOfMany(settings) +
                           8 * replicas * stages * secondsPerTurnover(settings),
            .varianceSeconds = 1.3 * variance * worstOfMany(settings) * std::pow(std::sqrt(points) + 1, 2),
            .units = replicas * stages};
}

} // namespace depletion
