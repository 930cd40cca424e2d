#include "engine/model/mixture.h"

#include "engine/model/equation_of_state.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {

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
    // An envelope of the oscillations at q = 0.1: 2.4 at η = 0.2, and 4.2 at 0.32. Their amplitude grows as 1/q, and
    // their decay length is about 2.5η. Larger q keeps this range, to be safe.
    const double atOneTenth = 1 + 5 * eta + 50 * eta * eta * eta;
    return std::min(10.0, atOneTenth + 2.5 * eta * std::max(0.0, std::log(0.1 / q)));
}

double Mixture::overlapVolume(Probe probe) const {
    return shellVolume(innerRadius(probe), exclusionRadius());
}

double shellVolume(double innerRadius, double outerRadius) {
    return 4 * std::numbers::pi / 3 * (std::pow(outerRadius, 3) - std::pow(innerRadius, 3));
}

} // namespace depletion
