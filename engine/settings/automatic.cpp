#include "engine/settings/automatic.h"

#include "engine/methods/estimates.h"
#include "engine/methods/geometry.h"

#include <algorithm>
#include <cmath>
#include <random>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace depletion {
namespace {

/// To a millionth of σb, so that it prints as it would be typed.
double tidy(double length) {
    return std::round(length * 1e6) / 1e6;
}

double volumeOfSubvolume(const Settings& settings) {
    const Zone zone = ProbeGeometry(settings, farApart).subvolume;
    return shellVolume(zone.inner, zone.outer);
}

} // namespace

std::vector<double> automaticSeparations(const Mixture& mixture) {
    // One diameter short of the range the swings are a few hundredths of kT, which few runs resolve.
    const double lastGap = std::clamp(mixture.range() - 1, 1.25, 6.0);
    std::vector<double> separations;
    for (int eighths = 0; eighths < 8 * lastGap + 2; eighths += eighths < 10 ? 1 : 2) {
        separations.push_back(tidy(1 + mixture.q * eighths / 8));
    }
    return separations;
}

std::array<double, 3> automaticBox(const Mixture& mixture, double largestSeparation) {
    const double reach = std::max(largestSeparation, 1 + std::max(5.0, mixture.range()) * mixture.q);
    const double width = tidy(1 + 10 * mixture.q);
    return {tidy(reach + width), width, width};
}

double automaticSubvolume(const Settings& settings) {
    if (settings.sampler == Sampler::paper) {
        return 1.5;
    }
    // Patches reach about a diameter further by themselves. Ideal spheres matter only in the overlap zone.
    return settings.mixture.depletant == Depletant::hard ? 0.75 : 0.5;
}

double automaticSubvolumeRate(const Settings& settings) {
    // The paper's 50 leaves most of the effort far from the probe if the box is much larger than the subvolume.
    const double forMostOfTheEffort =
        std::min(1e6, std::round(10 * settings.boxVolume() / volumeOfSubvolume(settings)));
    return settings.sampler == Sampler::tuned ? std::max(50.0, forMostOfTheEffort) : 50;
}

std::int64_t automaticWeightInterval(const Settings& settings) {
    const double trials = 2 * settings.mixture.activity() * volumeOfSubvolume(settings);
    return 1 + std::llround(trials) / settings.trialsPerSweep();
}

int automaticReplicas(const Settings& settings) {
    // Each replica pays for its own weights, which takes long when the walk to N_o = 0 is long.
    return settings.mixture.density() * settings.mixture.overlapVolume(settings.probe) > 100 ? 2 : 4;
}

int automaticThreads() {
#ifdef __linux__
    // A batch system or taskset may allow fewer cores than the machine has.
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

std::int64_t freshSeed() {
    return std::random_device()() % 1'000'000'000;
}

} // namespace depletion
