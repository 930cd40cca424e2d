#include "engine/results/measured_curve.h"
#include "engine/stats/interpolation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace depletion {
namespace {

constexpr double leastSpacing = 0.045; ///< σs
constexpr double rounding = 1e-9;

} // namespace

std::vector<PointEstimate> MeasuredCurve::usable(const System& system, std::span<const PointEstimate> points) {
    std::vector<PointEstimate> kept;
    double last = -1;
    const double range = system.range();
    for (const PointEstimate& point : points) {
        const double gap = system.gap(point.r);
        if (point.potential.converged() && gap >= last + leastSpacing && last < range - rounding) {
            kept.push_back(point);
            last = gap;
        }
    }
    return kept;
}

MeasuredCurve::MeasuredCurve(const System& system, std::span<const PointEstimate> points,
                             std::vector<double> covariance)
    : system_(system), cusp_(system.cusp().value_or(-1)), covariance_(std::move(covariance)) {
    for (const PointEstimate& point : points) {
        gaps_.push_back(system.gap(point.r));
        values_.push_back(point.potential.value.value());
    }
}

template <class Use>
void MeasuredCurve::interpolate(double gap, Use use) const {
    if (gaps_.empty() || gap > gaps_.back() + rounding) {
        return;
    }
    // If a point lies at the force's cusp, no cubic reaches across.
    const std::ptrdiff_t cusp = std::ranges::lower_bound(gaps_, cusp_ - rounding) - gaps_.begin();
    const bool split = cusp < std::ssize(gaps_) && gaps_[cusp] < cusp_ + rounding;
    const std::ptrdiff_t lowest = split && gap > gaps_[cusp] ? cusp : 0;
    const std::ptrdiff_t end = split && gap <= gaps_[cusp] ? cusp + 1 : std::ssize(gaps_);
    const std::ptrdiff_t above = std::ranges::upper_bound(gaps_, gap) - gaps_.begin();
    forCubicWeights(gaps_, lowest, end, std::max<std::ptrdiff_t>(above, 1) - 1, gap, use);
}

void MeasuredCurve::addPotential(double gap, double factor, Weights& weights) const {
    interpolate(gap, [&](std::size_t point, double weight) { weights[point] += factor * weight; });
}

double MeasuredCurve::potential(double gap) const {
    double value = 0;
    interpolate(gap, [&](std::size_t point, double weight) { value += weight * values_[point]; });
    return value;
}

MeasuredCurve::Weights MeasuredCurve::potentialWeights(double gap) const {
    Weights weights(gaps_.size());
    addPotential(gap, 1, weights);
    return weights;
}

// At a point this is the mean of the two cubics that meet there.
MeasuredCurve::Weights MeasuredCurve::forceWeights(double gap) const {
    constexpr double step = 1e-5;
    const double inner = std::max(gaps_.front(), gap - step);
    const double outer = std::min(gaps_.back(), gap + step);
    Weights weights(gaps_.size());
    addPotential(inner, 1 / (outer - inner), weights);
    addPotential(outer, -1 / (outer - inner), weights);
    return weights;
}

Estimate MeasuredCurve::sum(const Weights& weights) const {
    double variance = 0;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const auto row = covariance_.begin() + static_cast<std::ptrdiff_t>(i * weights.size());
        variance += weights[i] == 0 ? 0 : weights[i] * std::inner_product(weights.begin(), weights.end(), row, 0.0);
    }
    return {std::inner_product(weights.begin(), weights.end(), values_.begin(), 0.0),
            std::sqrt(std::max(0.0, variance))};
}

MeasuredCurve MeasuredCurve::with(std::vector<double> values) const {
    MeasuredCurve other = *this;
    other.values_ = std::move(values);
    return other;
}

} // namespace depletion
