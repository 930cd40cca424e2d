#include "engine/run/pool.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace depletion {
namespace {

/// One run's estimate of a quantity. It may have none.
struct Reading {
    Estimate estimate{};
    double allowance = 0;
};

std::vector<Reading> potentialsAt(std::span<const Contribution> pool, double r) {
    std::vector<Reading> readings;
    for (const Contribution& run : pool) {
        const PointEstimate* point = run.estimates.at(r);
        readings.push_back(point ? Reading{point->potential, point->allowance} : Reading{});
    }
    return readings;
}

/// ln p, unlike W, depends on the probe.
std::vector<Reading> insertionsAt(std::span<const Contribution> pool, double r) {
    std::vector<Reading> readings;
    for (const Contribution& run : pool) {
        const PointEstimate* point = run.probe == pool.front().probe ? run.estimates.at(r) : nullptr;
        readings.push_back(point ? Reading{point->logInsertionProbability} : Reading{});
    }
    return readings;
}

/// They sum to 1, or are all 0 if no reading has converged. An allowance that all share plays no part in them.
std::vector<double> weightsOf(std::span<const Reading> readings) {
    double shared = std::numeric_limits<double>::infinity();
    for (const auto& [estimate, allowance] : readings) {
        shared = estimate.converged() ? std::min(shared, allowance) : shared;
    }
    constexpr double exact = 1e-30; // the variance that stands for none
    std::vector<double> weights;
    double sum = 0;
    for (const auto& [estimate, allowance] : readings) {
        sum += weights.emplace_back(
            estimate.converged() ? 1 / std::max(exact, std::pow(*estimate.error, 2) - shared * shared) : 0);
    }
    for (double& weight : weights) {
        weight = sum > 0 ? weight / sum : 0;
    }
    return weights;
}

Estimate roughMean(std::span<const Reading> readings) {
    double sum = 0;
    double count = 0;
    for (const Reading& reading : readings) {
        sum += reading.estimate.value.value_or(0);
        count += reading.estimate.value ? 1 : 0;
    }
    return count > 0 ? Estimate{sum / count} : Estimate{};
}

/// Statistical errors average out. The allowances do not: every run may be off the same way.
Reading meanOf(std::span<const Reading> readings) {
    if (std::ranges::none_of(readings, &Estimate::converged, &Reading::estimate)) {
        return {roughMean(readings)};
    }
    const std::vector<double> weights = weightsOf(readings);
    double value = 0;
    double variance = 0;
    double allowance = 0;
    for (std::size_t k = 0; k < readings.size(); ++k) {
        if (const Reading& reading = readings[k]; weights[k] > 0) {
            value += weights[k] * reading.estimate.value.value_or(0);
            variance += std::pow(weights[k], 2) *
                        std::max(0.0, std::pow(*reading.estimate.error, 2) - std::pow(reading.allowance, 2));
            allowance += weights[k] * reading.allowance;
        }
    }
    return {{value, std::sqrt(variance + allowance * allowance)}, allowance};
}

void poolInto(PointEstimate& point, std::span<const Contribution> pool) {
    const Reading potential = meanOf(potentialsAt(pool, point.r));
    point.potential = potential.estimate;
    point.allowance = potential.allowance;
    if (pool.front().estimates.far) {
        point.logInsertionProbability = meanOf(insertionsAt(pool, point.r)).estimate;
    }
    if (point.potential.converged()) {
        point.phase = Phase::production;
    }
    for (const Contribution& run : pool.subspan(1)) {
        if (const PointEstimate* other = run.estimates.at(point.r)) {
            point.sweeps += other->sweeps;
            if (point.roundTrips) {
                *point.roundTrips += other->roundTrips.value_or(0);
            }
        }
    }
}

/// Of a run's errors at two gaps. A gap that its curve leaves out takes after the nearest that is in.
double correlationIn(const Contribution& run, double firstGap, double secondGap) {
    const auto nearest = [&run](double gap) -> std::size_t {
        return std::ranges::min_element(run.gaps, {}, [gap](double own) { return std::abs(own - gap); }) -
               run.gaps.begin();
    };
    const auto at = [&run](std::size_t i, std::size_t j) { return run.covariance.at(i * run.gaps.size() + j); };
    const std::size_t i = nearest(firstGap);
    const std::size_t j = nearest(secondGap);
    if (i == j) {
        return 1;
    }
    const double scale = std::sqrt(at(i, i) * at(j, j));
    return scale > 0 ? at(i, j) / scale : 0;
}

} // namespace

Estimates pooledEstimates(std::span<const Contribution> pool) {
    Estimates estimates = pool.front().estimates;
    for (PointEstimate& point : estimates.points) {
        poolInto(point, pool);
    }
    if (estimates.far) {
        poolInto(*estimates.far, pool);
    }
    estimates.largestError = largestErrorOf(estimates.points);
    return estimates;
}

// Within a run the errors are correlated as its method says. Between two runs only the allowances are.
std::vector<double> pooledCovariance(const System& system, std::span<const Contribution> pool,
                                     std::span<const PointEstimate> points) {
    std::vector<std::vector<Reading>> readings;
    std::vector<std::vector<double>> weights;
    for (const PointEstimate& point : points) {
        weights.push_back(weightsOf(readings.emplace_back(potentialsAt(pool, point.r))));
    }
    std::vector<double> matrix;
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (std::size_t j = 0; j < points.size(); ++j) {
            double sum = points[i].allowance * points[j].allowance;
            for (std::size_t k = 0; k < pool.size(); ++k) {
                if (const double weight = weights[i][k] * weights[j][k]; weight > 0) {
                    const Reading& first = readings[i][k];
                    const Reading& second = readings[j][k];
                    sum += weight * (correlationIn(pool[k], system.gap(points[i].r), system.gap(points[j].r)) *
                                         *first.estimate.error * *second.estimate.error -
                                     first.allowance * second.allowance);
                }
            }
            matrix.push_back(sum);
        }
    }
    return matrix;
}

} // namespace depletion
