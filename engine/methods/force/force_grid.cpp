#include "engine/methods/force/force_grid.h"

#include "engine/methods/force/counted_surface.h"
#include "engine/model/bulk_decay.h"
#include "engine/stats/interpolation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <span>

namespace depletion {
namespace {

constexpr double negligiblePotential = 1e-4; ///< kT
/// Extra nodes, in steps from the cusp. F turns just before it, and then falls within about 0.05 σs.
constexpr std::array beforeCusp{0.5, 0.25, 0.125};
constexpr std::array afterCusp{0.25, 0.5, 1.5};
/// In σs. With fewer nodes in a wavelength, the fit could not tell amplitude from phase.
constexpr int fewestFittedSteps = 4;

} // namespace

ForceGrid::ForceGrid(const Settings& settings)
    : system_(settings.system), nearest_(settings.separations.front()), onCap_(CountedSurfaces(settings).anyCap()),
      decayRate_(hard_spheres::decayRate(settings.system.solvent.eta)) {
    const auto stepsIn = [](double length, double step) { return static_cast<int>(std::ceil(length / step - 1e-9)); };
    const int perSigma = stepsIn(1, settings.tuning.gridStep);
    step_ = 1.0 / perSigma;
    for (int i = 0; i < perSigma; ++i) {
        gaps_.push_back(i * step_);
    }
    for (const double steps : hard() ? beforeCusp : std::span<const double>()) {
        gaps_.push_back(1 - steps * step_);
    }
    cusp_ = firstFitted_ = gaps_.size();
    gaps_.push_back(1);
    if (!hard()) {
        return; // F is a parabola, and 0 from here on
    }

    const int steps = std::max(1, stepsIn(settings.tuning.farGap - 1, step_));
    for (const double extra : afterCusp) {
        if (extra < steps) {
            gaps_.push_back(1 + extra * step_);
        }
    }
    for (int i = 1; i <= steps; ++i) {
        gaps_.push_back(1 + i * step_);
    }
    std::ranges::sort(gaps_);
    firstFitted_ = gaps_.size() - 1;
    const int fitted = std::max(fewestFittedSteps, perSigma);
    for (int i = 1; i < fitted; ++i) {
        gaps_.push_back(gaps_[firstFitted_] + static_cast<double>(i) / fitted);
    }
}

bool ForceGrid::negligibleAt(double gap) const {
    return hard() ? gap > gaps_.back() && system_.tail(gap) < negligiblePotential : gap > 1 - 1e-9;
}

std::size_t ForceGrid::intervalOf(double gap) const {
    return std::ranges::upper_bound(gaps_, gap + 1e-9) - gaps_.begin() - 1;
}

void ForceGrid::addCubic(Weights& weights, std::size_t interval, double gap, double factor) const {
    const std::size_t lowest = interval < cusp_ ? 0 : cusp_;
    const std::size_t end = interval < cusp_ ? cusp_ + 1 : gaps_.size();
    forCubicWeights(gaps_, lowest, end, interval, gap, [&](std::size_t node, double weight) {
        weights[system_.gridSeparation(gaps_[node])] += factor * weight;
    });
}

std::complex<double> ForceGrid::tailPotential(double gap) const {
    return std::exp(decayRate_ * (gap - gaps_[firstFitted_])) / (1 + system_.spread() * gap);
}

std::complex<double> ForceGrid::tailForce(double gap) const {
    return tailPotential(gap) * (system_.spread() / (1 + system_.spread() * gap) - decayRate_);
}

// Least squares for the two real coefficients of the real and the imaginary part.
void ForceGrid::addFit(Weights& weights, std::complex<double> shape) const {
    double reals = 0;
    double mixed = 0;
    double imaginaries = 0;
    for (std::size_t node = firstFitted_; node < gaps_.size(); ++node) {
        const std::complex<double> force = tailForce(gaps_[node]);
        reals += force.real() * force.real();
        mixed += force.real() * force.imag();
        imaginaries += force.imag() * force.imag();
    }
    for (std::size_t node = firstFitted_; node < gaps_.size(); ++node) {
        const std::complex<double> force = tailForce(gaps_[node]);
        weights[system_.gridSeparation(gaps_[node])] +=
            (shape.real() * (imaginaries * force.real() - mixed * force.imag()) +
             shape.imag() * (reals * force.imag() - mixed * force.real())) /
            (reals * imaginaries - mixed * mixed);
    }
}

ForceGrid::Weights ForceGrid::potential(double r) const {
    const double gap = system_.gap(r);
    Weights weights;
    if (negligibleAt(gap)) {
        return weights;
    }
    if (hard()) {
        addFit(weights, tailPotential(std::max(gap, gaps_[firstFitted_])));
    }
    // W = ∫ F from r outward. Gauss's two points are exact for a cubic.
    for (std::size_t interval = intervalOf(gap); interval < firstFitted_; ++interval) {
        const double half = (gaps_[interval + 1] - std::max(gap, gaps_[interval])) / 2;
        for (const double side : {-std::numbers::inv_sqrt3, std::numbers::inv_sqrt3}) {
            addCubic(weights, interval, gaps_[interval + 1] - half * (1 + side), half);
        }
    }
    return weights;
}

ForceGrid::Weights ForceGrid::force(double r) const {
    const double gap = system_.gap(r);
    Weights weights;
    if (negligibleAt(gap)) {
        return weights;
    }
    if (const std::size_t interval = intervalOf(gap); interval >= firstFitted_) {
        addFit(weights, tailForce(gap));
    } else if (gap < gaps_[interval] + 1e-9) {
        weights[system_.gridSeparation(gaps_[interval])] = 1;
    } else {
        addCubic(weights, interval, gap, 1);
    }
    return weights;
}

std::vector<double> ForceGrid::nodes() const {
    std::vector<double> needed;
    for (const auto& [node, weight] : potential(nearest_)) {
        needed.push_back(node);
    }
    return needed;
}

// The factors are bounds from force_bounds_benchmark: see docs/validation.md.
ForceGrid::Allowance ForceGrid::allowance(double r) const {
    const double gap = system_.gap(r);
    if (!hard() || negligibleAt(gap)) {
        return {.tail = hard() ? system_.tail(gap) : 0};
    }
    // Nearer than two diameters, F is less and less like a damped cosine.
    const double far = gaps_[firstFitted_];
    const double share = 0.1 + 0.9 * std::max(0.0, 2 - far);
    const double cuspHeight = (system_.solvent.pressure() - system_.solvent.density()) * system_.effectiveRadius();
    return {.quadrature = gap < far ? 0.1 * cuspHeight * step_ * step_ : 0,
            .tail = share * system_.tail(std::max(gap, far)),
            .cap = onCap_ ? share * system_.tail(far + gap) : 0};
}

} // namespace depletion
