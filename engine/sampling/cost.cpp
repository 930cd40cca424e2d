#include "engine/sampling/cost.h"

#include <algorithm>
#include <cmath>

namespace depletion {

double secondsPerTrial(const Settings& settings) {
    // In a dense fluid most of the tuned sampler's trials are blocked insertions, which cost least.
    const double crowding = std::exp(settings.system.solvent.excessChemicalPotential());
    return settings.tuning.sampler == Sampler::tuned ? 1e-8 + 5e-8 / (1 + crowding / 20) : 7e-8;
}

double worstOfMany(const Settings& settings) {
    return 1 + std::log(std::min(30.0, static_cast<double>(settings.separations.size()))) / 4;
}

double secondsPerTurnover(const Settings& settings) {
    const double crowding = std::exp(settings.system.solvent.excessChemicalPotential());
    const bool displaces = settings.tuning.sampler == Sampler::tuned && settings.system.solvent.hard();
    return (displaces ? crowding + 12 : 2 * crowding) * settings.expectedSpheres() * secondsPerTrial(settings);
}

} // namespace depletion
