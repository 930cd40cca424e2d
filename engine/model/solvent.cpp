#include "engine/model/solvent.h"

#include "engine/model/equation_of_state.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>
#include <utility>

namespace depletion {
namespace {

/// The equation of state of hard spheres holds a little beyond freezing.
constexpr double densestPacking = 0.52;

} // namespace

// The lowest density that has it, where an attraction gives several.
Solvent Solvent::atActivity(double activity, const Potential& depletant) {
    Solvent solvent{activity * std::numbers::pi / 6, depletant};
    if (!depletant.ideal() && activity > 0) {
        const auto fallsShort = [&](double eta) {
            const Solvent trial{eta, depletant};
            return trial.packing() < densestPacking && trial.activity() < activity;
        };
        const double step = 0.01 / std::pow(depletant.packedDiameter(), 3);
        double low = 0;
        double high = std::min(step, solvent.eta);
        while (fallsShort(high)) {
            low = std::exchange(high, std::min(high + step, 2 * high));
        }
        for (int halving = 0; halving < 60; ++halving) {
            solvent.eta = (low + high) / 2;
            (fallsShort(solvent.eta) ? low : high) = solvent.eta;
        }
    }
    solvent.givenActivity = activity;
    return solvent;
}

Solvent Solvent::with(const std::optional<ReservoirMeasurement>& measurement) const {
    return measurement ? Solvent{measurement->eta, depletant, givenActivity, measurement} : *this;
}

double Solvent::density() const {
    return 6 * eta / std::numbers::pi;
}

double Solvent::packing() const {
    if (ideal()) {
        return 0;
    }
    return soft() ? std::min(densestPacking, eta * std::pow(depletant.packedDiameter(), 3)) : eta;
}

double Solvent::crowding() const {
    return ideal() ? 1 : std::exp(hard_spheres::excessChemicalPotential(packing()));
}

double Solvent::connectivity() const {
    return soft() ? density() * depletant.bondVolume() / 8 : packing();
}

double Solvent::excessChemicalPotential() const {
    if (!soft()) {
        return hard() ? hard_spheres::excessChemicalPotential(eta) : 0;
    }
    if ((givenActivity || measured) && eta > 0) {
        return std::log(activity() / density());
    }
    // The rest as a mean field, after van der Waals.
    return std::log(crowding()) + std::clamp(density() * depletant.meanField(), -100.0, 100.0);
}

double Solvent::pressure() const {
    if (measured) {
        return measured->pressure;
    }
    const double factor = ideal() ? 1 : hard_spheres::compressibilityFactor(packing());
    return density() * (soft() ? std::max(0.1, factor + density() * depletant.meanField() / 2) : factor);
}

double Solvent::activity() const {
    if (givenActivity || measured) {
        return givenActivity ? *givenActivity : measured->activity;
    }
    return density() * std::exp(excessChemicalPotential());
}

double Solvent::decayLength() const {
    if (!soft()) {
        return 0.1 + 2.2 * eta;
    }
    return measured ? measured->decayLength
                    : leastDecayLength(std::exp(-4 * packing()) * (depletant.attracts() ? 2 : 1));
}

double Solvent::leastDecayLength(double compressibility) const {
    const double diameter = depletant.hardDiameter();
    return std::max((0.1 + 2.2 * std::min(0.45, eta * std::pow(diameter, 3))) * diameter,
                    std::sqrt(std::max(0.0, compressibility) * density() * depletant.tailMoment() / 6));
}

std::string describeAmount(const Solvent& solvent) {
    return solvent.givenActivity ? fmt::format("z = {}", *solvent.givenActivity) : fmt::format("η = {}", solvent.eta);
}

} // namespace depletion
