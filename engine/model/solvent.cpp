#include "engine/model/solvent.h"

#include "engine/model/equation_of_state.h"

#include <cmath>
#include <numbers>

namespace depletion {

double Solvent::density() const {
    return 6 * eta / std::numbers::pi;
}

double Solvent::excessChemicalPotential() const {
    return hard() ? hard_spheres::excessChemicalPotential(eta) : 0;
}

double Solvent::pressure() const {
    return density() * (hard() ? hard_spheres::compressibilityFactor(eta) : 1);
}

double Solvent::activity() const {
    return density() * std::exp(excessChemicalPotential());
}

} // namespace depletion
