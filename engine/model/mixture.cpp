#include "engine/model/mixture.h"

#include "engine/model/equation_of_state.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {

double Mixture::gridSeparation(double gap) const {
    return std::round((1 + gap * q) * 1e12) / 1e12;
}

double Mixture::density() const {
    return 6 * eta / std::numbers::pi;
}

double Mixture::excessChemicalPotential() const {
    return depletant == Depletant::hard ? hard_spheres::excessChemicalPotential(eta) : 0;
}

double Mixture::pressure() const {
    return density() * (depletant == Depletant::hard ? hard_spheres::compressibilityFactor(eta) : 1);
}

double Mixture::activity() const {
    return density() * std::exp(excessChemicalPotential());
}

double Mixture::range() const {
    if (depletant == Depletant::ideal) {
        return 1;
    }
    // An envelope of the oscillations at q = 0.1: 2.8 at η = 0.2, and 4.4 at 0.32. Their amplitude grows as 1/q. Larger
    // q keeps this range, to be safe.
    const double atOneTenth = 1 + 8.5 * eta + 65 * std::pow(eta, 4);
    return std::min(10.0, atOneTenth + decayLength() * std::max(0.0, std::log(0.1 / q)));
}

double Mixture::tail(double gap) const {
    if (depletant == Depletant::ideal) {
        return eta / 2 * std::pow(std::max(0.0, 1 - gap), 2) * (4 * exclusionRadius() + bigDiameter() + gap);
    }
    // The oscillations grow with R, and range() allows for that only below q = 0.1.
    return 0.01 * std::min(1.0, exclusionRadius() / 5.5) * std::exp((range() - gap) / decayLength());
}

double Mixture::overlapVolume(Probe probe) const {
    return shellVolume(innerRadius(probe), exclusionRadius());
}

double shellVolume(double innerRadius, double outerRadius) {
    return 4 * std::numbers::pi / 3 * (std::pow(outerRadius, 3) - std::pow(innerRadius, 3));
}

} // namespace depletion
