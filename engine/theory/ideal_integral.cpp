#include "engine/theory/ideal_integral.h"

#include <cmath>
#include <numbers>

namespace depletion::theory {
namespace {

constexpr int slices = 1024;

} // namespace

IdealIntegral::IdealIntegral(const System& system)
    : system_(system), a_(system.a()), b_(system.b()), mayerOfA_(slices), beyond_(slices + 1) {
    const double width = (b_.felt() - b_.reach()) / slices;
    for (int slice = slices - 1; slice >= 0; --slice) {
        const double depth = (slice + 0.5) * width;
        mayerOfA_[slice] = std::expm1(-a_.energyAt(a_.reach() + depth));
        beyond_[slice] =
            beyond_[slice + 1] + std::expm1(-b_.energyAt(b_.reach() + depth)) * (b_.reach() + depth) * width;
    }
}

double IdealIntegral::beyond(double distance) const {
    if (distance <= b_.reach()) {
        return beyond_.front() - (b_.reach() * b_.reach() - distance * distance) / 2;
    }
    if (distance >= b_.felt()) {
        return 0;
    }
    const double place = (distance - b_.reach()) / (b_.felt() - b_.reach()) * slices;
    const int slice = std::min(slices - 1, static_cast<int>(place));
    return std::lerp(beyond_[slice], beyond_[slice + 1], place - slice);
}

// Over the surfaces parallel to A's. Those of a sphere are cut by B's distances from |d − x| to d + x.
double IdealIntegral::potential(double gap) const {
    const double apart = (a_.size() + b_.size()) / 2 + gap;
    const auto overSurface = [&](double x) {
        const double near = beyond(std::abs(apart - x));
        return 2 * std::numbers::pi * (a_.isWall() ? near : (near - beyond(apart + x)) * x / apart);
    };
    const double deepest = std::clamp(apart - b_.felt(), a_.isWall() ? -a_.reach() : 0, a_.reach());
    const double inCore = (a_.reach() - deepest) / slices;
    const double inCoating = (a_.felt() - a_.reach()) / slices;
    double sum = 0;
    for (int slice = 0; slice < slices; ++slice) {
        sum += mayerOfA_[slice] * overSurface(a_.reach() + (slice + 0.5) * inCoating) * inCoating -
               overSurface(deepest + (slice + 0.5) * inCore) * inCore;
    }
    return -system_.solvent.density() * sum;
}

} // namespace depletion::theory
