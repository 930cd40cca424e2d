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
    return ProbeGeometry(settings, farApart).subvolume.volume();
}

} // namespace

std::vector<double> automaticSeparations(const Mixture& mixture) {
    // A diameter or so short of the range the swings are a few hundredths of kT, which few runs resolve.
    const double lastGap = std::clamp(mixture.range() - 1.25, 1.25, 6.0);
    std::vector<double> separations;
    for (int eighths = 0; eighths < 8 * lastGap + 2; eighths += eighths < 10 ? 1 : 2) {
        separations.push_back(tidy(1 + mixture.q * eighths / 8));
    }
    return separations;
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
