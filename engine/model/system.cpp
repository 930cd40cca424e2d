#include "engine/model/system.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// Of the oscillations of W, relative to those between twins. They grow with the effective radius, and with less room
/// to spread by the gap where they matter.
double relativeAmplitude(const System& system) {
    constexpr double gap = 3;
    return system.effectiveRadius() / system.exclusionRadius() * (1 + gap * system.q) / (1 + gap * system.spread());
}

} // namespace

void System::check() const {
    if (!atWall() && sizeA < q) {
        throw InputError(
            "size_a", fmt::format("size_a must be at least q = {}, not {}: A would be smaller than the small spheres.",
                                  q, sizeA));
    }
}

void System::checkSeparation(double r) const {
    if (r < contact() - 1e-11 || r > contact() + furthestFromContact + 1e-11) {
        const char* overlap = atWall() ? " B would overlap the wall." : " The big spheres would overlap.";
        throw InputError("r", fmt::format("r must be numbers from {:.12g} to {:.12g}, not {:.12g}.{}", contact(),
                                          contact() + furthestFromContact, r, r > contact() ? "" : overlap));
    }
}

Body System::a() const {
    return atWall() ? Body(SlabShape(), wallThickness) : Body(BallShape(), sizeA / q);
}

double System::effectiveRadius() const {
    return 2 * exclusionRadius() / (1 + a().curvature() / b().curvature());
}

double System::gridSeparation(double gap) const {
    return std::round(separation(gap) * 1e12) / 1e12;
}

// The lens of two spheres that overlap by t, in terms of the sum and the product of their curvatures.
double System::lensVolume(double gap) const {
    const double t = std::max(0.0, 1 - gap);
    const double sum = a().curvature() + b().curvature();
    const double product = a().curvature() * b().curvature();
    return std::numbers::pi * t * t * (12 - 4 * sum * t + product * t * t) / (12 * (sum - product * t));
}

double System::range() const {
    if (solvent.ideal()) {
        return 1;
    }
    // An envelope of the oscillations of twins at q = 0.1: 2.8 at η = 0.2, and 4.4 at 0.32. Their amplitude grows as
    // 1/q. Weaker ones keep this range, to be safe.
    const double atOneTenth = 1 + 8.5 * solvent.eta + 65 * std::pow(solvent.eta, 4);
    return std::min(10.0,
                    atOneTenth + solvent.decayLength() * std::max(0.0, std::log(0.1 / q * relativeAmplitude(*this))));
}

double System::tail(double gap) const {
    if (solvent.ideal()) {
        return solvent.density() * lensVolume(gap);
    }
    // range() allows for the amplitude only where that exceeds the one at q = 0.1.
    return 0.01 * std::min(1.0, relativeAmplitude(*this) * exclusionRadius() / 5.5) *
           std::exp((range() - gap) / solvent.decayLength());
}

std::string describeA(const System& system) {
    if (system.atWall()) {
        return "wall";
    }
    return system.twins() ? "" : fmt::format("A of {} σb", system.sizeA);
}

std::string describe(const System& system) {
    return fmt::format("q = {}, η = {}{}{}", system.q, system.solvent.eta, system.twins() ? "" : ", ",
                       describeA(system));
}

std::string describeState(const System& system) {
    return fmt::format("{}, {} depletants", describe(system), nameOf(system.solvent.depletant));
}

std::string separationSymbol(const System& system) {
    return system.atWall() ? "r" : "r_bb";
}

std::string separationLabel(const System& system) {
    return separationSymbol(system) + " / σ_b";
}

} // namespace depletion
