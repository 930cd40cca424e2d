#include "engine/methods/method.h"

#include <cmath>

namespace depletion {

double secondsPerTrial(const Settings& settings) {
    // In a dense fluid most of the tuned sampler's trials are blocked insertions, which cost least.
    const double crowding = std::exp(settings.mixture.excessChemicalPotential());
    return settings.sampler == Sampler::tuned ? 1e-8 + 5e-8 / (1 + crowding / 20) : 7e-8;
}

double secondsPerTurnover(const Settings& settings) {
    const double crowding = std::exp(settings.mixture.excessChemicalPotential());
    const bool displaces = settings.sampler == Sampler::tuned && settings.mixture.depletant == Depletant::hard;
    return (displaces ? crowding + 12 : 2 * crowding) * settings.expectedSpheres() * secondsPerTrial(settings);
}

} // namespace depletion
