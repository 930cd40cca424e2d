#include "engine/suspension/pair_potential.h"

#include "engine/base/input_error.h"
#include "engine/run/conclusion.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// In σs. A theory's tail is dropped where it stays under 0.002 kT.
double lastGapOf(const Theories& theories, Theory theory) {
    const System& system = theories.system();
    auto twentieths = static_cast<int>(20 * std::min(20.0, System::furthestFromContact / system.q)) - 1;
    while (twentieths > 0 && std::abs(theories.potential(theory, system.separation(twentieths / 20.0))) < 0.002) {
        --twentieths;
    }
    return std::max(system.partingGap(), (twentieths + 1) / 20.0);
}

} // namespace

void PotentialSource::check() const {
    if (!system.twins()) {
        throw InputError(system.atWall() ? "geometry" : "size_a",
                         fmt::format("A suspension needs the W between two equal spheres, and this is that {}.",
                                     system.atWall() ? "at a wall" : "between unequal ones"));
    }
    if (theory && !applies(*theory, system)) {
        throw InputError(
            "theory", fmt::format("The theory {} does not apply to {}.", specOf(*theory).key, describeState(system)));
    }
}

std::string PotentialSource::name() const {
    return theory ? std::string(specOf(*theory).title) : "measured";
}

std::string PotentialSource::describeExactness() const {
    if (system.solvent.eta == 0) {
        return "With no depletant these are plain hard spheres.";
    }
    if (!system.solvent.ideal()) {
        return "Not exact: among these depletants, a third sphere changes W.";
    }
    // Three touching spheres leave a hole whose middle is 1/√3 from each.
    if (system.b().felt() * system.q < std::numbers::inv_sqrt3) {
        return "The sum over pairs is exact here: no three zones can overlap.";
    }
    return system.additive() ? "Not exact: above q = 0.1547, three exclusion zones can overlap."
                             : "Not exact: a depletant can feel three spheres at once.";
}

PairPotential::PairPotential(const PotentialSource& source) {
    source.check();
    const System& system = source.system;
    const Theories theories(system);
    if (!source.theory) {
        checkIsComplete(source.curve, theories, "A suspension");
    }
    cutOff_ = system.separation(source.theory ? lastGapOf(theories, *source.theory) : source.curve.gaps().back());
    pairs_ = {1, cutOff_, [&](double r) {
                  return source.theory ? theories.potential(*source.theory, r) : source.curve.potential(system.gap(r));
              }};
    contactWidth_ = system.solvent.eta > 0 ? system.q / 3 : 1;
    double deepest = 1;
    for (int step = 0; step < 2000; ++step) {
        const double r = std::lerp(1, cutOff_, step / 2000.0);
        const double energy = at(r);
        if (-energy > depth_) {
            depth_ = -energy;
            deepest = r;
        }
        if (std::abs(energy - at(1)) > 1) {
            contactWidth_ = std::min(contactWidth_, r - 1);
        }
    }
    bond_ = (depth_ > 0.5 ? deepest : 1) + std::min(0.2, system.q * std::max(0.5, system.partingGap()) / 2);
}

} // namespace depletion
