#include "engine/sampling/cost.h"

#include "engine/sampling/stickiness.h"

#include <algorithm>
#include <cmath>

namespace depletion {

double secondsPerTrial(const Settings& settings) {
    // In a dense fluid most of the tuned sampler's trials are blocked insertions, which cost least.
    const System& system = settings.system;
    const Solvent& solvent = system.solvent;
    const bool tuned = settings.tuning.sampler == Sampler::tuned;
    // The others need energies, for which the whole neighbourhood is searched.
    const double neighbours = solvent.soft() ? solvent.density() * std::pow(solvent.cutOff() + 1, 3) : 0;
    const double energies = (system.coated() ? 3e-8 : 0) + (tuned ? 5e-9 : 8e-8) * neighbours;
    return (tuned ? 1e-8 + 5e-8 / (1 + solvent.crowding() / 20) : 7e-8) + energies / (1 + solvent.crowding() / 20);
}

double worstOfMany(const Settings& settings) {
    return 1 + std::log(std::min(30.0, static_cast<double>(settings.separations.size()))) / 4;
}

double secondsPerTurnover(const Settings& settings) {
    const double crowding = settings.system.solvent.crowding();
    const bool displaces = settings.tuning.sampler == Sampler::tuned && !settings.system.solvent.ideal();
    return (displaces ? crowding + 12 : 2 * crowding) * settings.expectedSpheres() * secondsPerTrial(settings) *
           stickinessOf(settings.system);
}

} // namespace depletion
