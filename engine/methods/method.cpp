#include "engine/methods/method.h"

#include <cmath>

namespace depletion {

double tidyLength(double length) {
    return std::ceil(length * 1000 - 1e-6) / 1000;
}

BoxRule boxForPair(const Mixture& mixture, double r) {
    const double least = tidyLength(1 + mixture.range() * mixture.q);
    const double width = tidyLength(1 + 10 * mixture.q);
    const double reach = std::max(r, 1 + std::max(5.0, mixture.range()) * mixture.q);
    return {{tidyLength(r + least), least, least}, {tidyLength(reach + width), width, width}};
}

double Method::automaticGridStep(const Settings& /*settings*/) const {
    return 0;
}

double Method::automaticFarGap(const Settings& /*settings*/) const {
    return 0;
}

int Method::automaticReplicas(const Settings& settings) const {
    return settings.meanOverlaps() > 100 ? 2 : 4;
}

BoxRule Method::boxRule(const Settings& settings) const {
    return boxForPair(settings.mixture, settings.separations.back());
}

double Method::errorFloor(const Settings& /*settings*/) const {
    return 0;
}

std::string Method::objection(const Settings& /*settings*/) const {
    return {};
}

std::vector<double> Method::covarianceFrom(std::span<const PointEstimate> points,
                                           const std::function<double(std::size_t, std::size_t)>& shared) {
    const std::size_t count = points.size();
    std::vector<double> matrix(count * count);
    for (std::size_t i = 0; i < count; ++i) {
        matrix[i * count + i] = std::pow(points[i].potential.error.value(), 2);
        for (std::size_t j = 0; j < i; ++j) {
            matrix[i * count + j] = matrix[j * count + i] = shared(j, i);
        }
    }
    return matrix;
}

std::vector<double> Method::covariance(const Settings& /*settings*/, const Work& /*work*/, const Estimates& estimates,
                                       std::span<const PointEstimate> points) const {
    const double far = estimates.far ? estimates.far->logInsertionProbability.error.value() : 0;
    return covarianceFrom(points, [far](std::size_t /*i*/, std::size_t /*j*/) { return far * far; });
}

double Method::servingSeparation(const Settings& /*settings*/, double r) const {
    return r;
}

std::int64_t Method::firstRound(const Settings& /*settings*/, const Work& work) const {
    std::int64_t sweeps = 0;
    for (const auto& unit : work.setUp) {
        sweeps = std::max(sweeps, unit->sweeps());
    }
    return sweeps;
}

std::vector<bool> Method::converged(const Settings& /*settings*/, const Work& work, const Estimates& estimates) const {
    std::vector<bool> flags(work.production.size(), estimates.converged());
    return flags;
}

double Method::share(const Settings& /*settings*/, const UnitKey& /*key*/) const {
    return 1;
}

double secondsPerTrial(const Settings& settings) {
    // In a dense fluid most of the tuned sampler's trials are blocked insertions, which cost least.
    const double crowding = std::exp(settings.mixture.excessChemicalPotential());
    return settings.sampler == Sampler::tuned ? 1e-8 + 5e-8 / (1 + crowding / 20) : 7e-8;
}

double worstOfMany(const Settings& settings) {
    return 1 + std::log(std::min(30.0, static_cast<double>(settings.separations.size()))) / 4;
}

double secondsPerTurnover(const Settings& settings) {
    const double crowding = std::exp(settings.mixture.excessChemicalPotential());
    const bool displaces = settings.sampler == Sampler::tuned && settings.mixture.depletant == Depletant::hard;
    return (displaces ? crowding + 12 : 2 * crowding) * settings.expectedSpheres() * secondsPerTrial(settings);
}

} // namespace depletion
