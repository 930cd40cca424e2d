#include "engine/settings/automatic.h"

#include "engine/results/estimates.h"
#include "engine/sampling/insertion/probe.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace depletion {
namespace {

double volumeOfSubvolume(const Settings& settings) {
    return ProbeGeometry(settings, {}).subvolume.volume();
}

} // namespace

std::vector<double> automaticSeparations(const System& system) {
    // Beyond it the swings are a few hundredths of kT, which few runs resolve and a complete curve does not need.
    double lastGap = std::max(system.range() - 1.25, std::max(1.0, system.partingGap()) + 0.25);
    while (system.tail(lastGap) > 0.04 && lastGap < 20) {
        lastGap += 0.125;
    }
    std::vector<double> separations;
    for (int eighths = 0; eighths < 8 * lastGap + 2 && eighths * system.q <= 8 * System::furthestFromContact;
         eighths += system.eighthsAfter(eighths)) {
        separations.push_back(system.gridSeparation(eighths / 8.0));
    }
    return separations;
}

double automaticSubvolume(const Settings& settings) {
    if (settings.tuning.sampler == Sampler::paper) {
        return paperSubvolume;
    }
    // Patches reach about a diameter further by themselves. Ideal spheres matter only in the overlap zone.
    return settings.system.solvent.ideal() ? 0.5 : 0.75;
}

double automaticSubvolumeRate(const Settings& settings) {
    // The paper's 50 leaves most of the effort far from the probe if the box is much larger than the subvolume.
    const double forMostOfTheEffort =
        std::min(1e6, std::round(10 * settings.boxVolume() / volumeOfSubvolume(settings)));
    return settings.tuning.sampler == Sampler::tuned ? std::max(paperSubvolumeRate, forMostOfTheEffort)
                                                     : paperSubvolumeRate;
}

std::int64_t automaticWeightInterval(const Settings& settings) {
    const double trials = 2 * std::max(settings.system.solvent.activity(), settings.system.solvent.density()) *
                          volumeOfSubvolume(settings);
    return 1 + std::llround(trials) / settings.trialsPerSweep();
}

std::int64_t freshSeed() {
    return std::random_device()() % 1'000'000'000;
}

} // namespace depletion
