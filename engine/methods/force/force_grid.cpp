#include "engine/methods/force/force_grid.h"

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

int stepsIn(double length, double step) {
    return static_cast<int>(std::ceil(length / step - 1e-9));
}

/// Between two cusps. A parabola needs two steps.
double spacingOf(double length, double step) {
    return length / std::max(2, stepsIn(length, step));
}

/// The gaps at which a jump of A's Boltzmann factor parts from one of B's.
std::vector<double> cuspsOf(const System& system) {
    const auto [atCore, atReach] = system.coating.jumps();
    const std::array heights{atCore * atCore, 2 * atCore * atReach, atReach * atReach};
    std::vector<double> cusps;
    for (int edges = 0; edges < 3; ++edges) {
        const double gap = system.partingGap() + edges * (system.coating.reach() - system.coating.core());
        if (heights.at(edges) > 0.02 && gap > 0.005) {
            cusps.push_back(gap);
        }
    }
    return cusps;
}

} // namespace

ForceGrid::ForceGrid(const Settings& settings)
    : system_(settings.system), nearest_(settings.separations.front()), surfaces_(settings), gaps_{0},
      cusps_(cuspsOf(system_)), decayRate_(fitsTail() ? hard_spheres::decayRate(system_.solvent.eta) : 0) {
    const int perSigma = stepsIn(1, settings.tuning.gridStep);
    step_ = 1.0 / perSigma;
    for (const double cusp : cusps_) {
        const double from = gaps_.back();
        const double spacing = spacingOf(cusp - from, step_);
        for (int i = 1; (i + 0.5) * spacing < cusp - from; ++i) {
            gaps_.push_back(from + i * spacing);
        }
        gaps_.push_back(cusp);
    }
    firstFitted_ = gaps_.size() - 1;
    if (system_.solvent.ideal() && system_.tail(gaps_.back()) == 0) {
        return;
    }

    const double last = gaps_.back();
    const int steps = std::max(system_.soft() ? 3 : 1, stepsIn(settings.tuning.farGap - last, step_));
    for (int i = 1; i <= steps; ++i) {
        gaps_.push_back(last + i * step_);
    }
    if (!system_.solvent.ideal() && !cusps_.empty()) {
        const double cusp = cusps_.front();
        const double before = spacingOf(cusp, step_);
        const double after = cusps_.size() > 1 ? spacingOf(cusps_[1] - cusp, step_) : step_;
        for (const double extra : beforeCusp) {
            gaps_.push_back(cusp - extra * before);
        }
        for (const double extra : afterCusp) {
            gaps_.insert(gaps_.end(), extra < steps ? 1 : 0, cusp + extra * after);
        }
        std::ranges::sort(gaps_);
    }
    firstFitted_ = gaps_.size() - 1;
    const int fitted = std::max(fewestFittedSteps, perSigma);
    for (int i = 1; i < fitted && fitsTail(); ++i) {
        gaps_.push_back(gaps_[firstFitted_] + static_cast<double>(i) / fitted);
    }
}

bool ForceGrid::negligibleAt(double gap) const {
    return fitsTail() ? gap > gaps_.back() && system_.tail(gap) < negligiblePotential : gap > gaps_.back() - 1e-9;
}

std::size_t ForceGrid::intervalOf(double gap) const {
    return std::ranges::upper_bound(gaps_, gap + 1e-9) - gaps_.begin() - 1;
}

void ForceGrid::addCubic(Weights& weights, std::size_t interval, double gap, double factor) const {
    const auto next = std::ranges::upper_bound(cusps_, gaps_[interval]);
    const std::size_t lowest = next == cusps_.begin() ? 0 : intervalOf(*(next - 1));
    const std::size_t end = next == cusps_.end() ? gaps_.size() : intervalOf(*next) + 1;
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
    if (fitsTail()) {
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
    if (system_.solvent.ideal() && !system_.coated()) {
        return {};
    }
    if (negligibleAt(gap)) {
        return {.tail = system_.tail(gap)};
    }
    // Nearer than a diameter beyond the cusp, F is less and less like a damped cosine.
    const double far = gaps_[firstFitted_];
    const double share = fitsTail() ? 0.1 + 0.9 * std::max(0.0, system_.partingGap() + 1 - far) : 1;
    const Solvent& solvent = system_.solvent;
    const double variation = std::pow(system_.coating.variation(), 2);
    double cuspHeight = std::abs(solvent.pressure() - solvent.density()) * system_.effectiveRadius();
    if (system_.soft()) {
        // A steep stretch of a coating can make a cusp between two nodes. So can a step between two small spheres.
        const auto [atCore, atReach] = system_.coating.jumps();
        const double steep = system_.coated() ? std::abs(variation - std::pow(atCore + atReach, 2)) : 0;
        const double crowd = 4 * solvent.connectivity() * solvent.density() * system_.effectiveRadius();
        cuspHeight = std::max(cuspHeight, crowd) * variation +
                     2.6 * steep * std::max(solvent.pressure(), solvent.density()) * system_.effectiveRadius();
    }
    return {.quadrature = gap < far ? 0.1 * cuspHeight * step_ * step_ : 0,
            .tail = share * system_.tail(std::max(gap, far)),
            .cap = surfaces_.anyCap() ? share * system_.tail(surfaces_.tapered() ? std::max(gap, far) : far + gap) : 0};
}

} // namespace depletion
