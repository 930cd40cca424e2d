#include "engine/methods/constrained/constrained.h"
#include "engine/methods/constrained/grid.h"
#include "engine/methods/constrained/mirror.h"

#include <cmath>
#include <numbers>

namespace depletion::methods::constrained {
namespace {

/// In σs: the furthest far end. A step is exact at any length.
constexpr double longestStep = 20;

double gridStep(const Settings& settings) {
    const System& system = settings.system;
    if (settings.tuning.sampler == Sampler::paper) {
        return 0.05;
    }
    // Spheres that repel each other clash only at the surface of what is swept, so a step of any length has hardly
    // more overlaps than one of half a diameter.
    if (!system.solvent.ideal() && !system.solvent.depletant.attracts()) {
        return longestStep;
    }
    // Fewer steps are cheaper, until each sweeps dozens of spheres: the contact density, which is the pressure,
    // times πR² for each unit of length.
    const double sweptPerLength = system.solvent.pressure() * std::numbers::pi * std::pow(system.exclusionRadius(), 2);
    for (const double step : {0.5, 0.25, 0.125}) {
        if (sweptPerLength * step < 35) {
            return step;
        }
    }
    return 0.05;
}

double farGap(const Settings& settings) {
    const System& system = settings.system;
    if (!needsBothDirections(system)) {
        return std::max(1.0, system.partingGap());
    }
    const double allowed = std::min(0.02, settings.budget.error.value_or(0.05) / 5);
    double gap = std::max(1.0, std::ceil(4 * system.partingGap()) / 4 + 1);
    while (gap < (system.additive() ? 10 : 20) && system.tail(gap) > allowed) {
        gap += 0.25;
    }
    return gap;
}

/// The two directions of a step share the time.
std::int64_t firstRound(const Settings& settings, const Work& work) {
    return sweepsOfSetUp(settings, work) / (needsBothDirections(settings.system) ? 2 : 1);
}

BoxRule boxRule(const Settings& settings) {
    const StepGrid grid(settings);
    double furthest = settings.separations.back();
    for (const auto& [inner, outer] : grid.steps()) {
        furthest = std::max(furthest, outer);
    }
    return boxForHeldB(settings.system, furthest);
}

double errorFloor(const Settings& settings) {
    const StepGrid grid(settings);
    double largest = 0;
    for (const double r : settings.separations) {
        largest = std::max(largest, grid.cutOff(r));
    }
    return largest;
}

Cost cost(const Settings& settings) {
    const System& system = settings.system;
    const bool bothWays = needsBothDirections(system);
    const StepGrid grid(settings);
    const int directions = bothWays ? 2 : 1;
    const auto walks = static_cast<double>(grid.steps().size() * directions);
    const double walksOfFirst = grid.countFrom(settings.separations.front()) * directions;
    const double area = std::numbers::pi * std::pow(system.exclusionRadius(), 2);
    const double step = std::min(settings.tuning.gridStep, settings.tuning.farGap);
    const double clashingDepth = std::min(step, shortStep + (step - shortStep) / 10);
    const double clashes = bothWays ? system.solvent.pressure() * area * clashingDepth *
                                          (0.1 + 5 * system.solvent.connectivity()) * system.coating.variation()
                                    : 0;
    // A is overlapped by the spheres of the lens that the step takes away.
    const auto overlapsAt = [&](double gap) {
        return clashes + system.solvent.density() * (system.lensVolume(gap) - system.lensVolume(gap + step));
    };
    const double overlaps = overlapsAt(system.gap(settings.separations.front()));
    // Variance × CPU time of one ln p(0), in units of the time to renew the spheres around B.
    const double renewal = secondsPerTurnover(settings) * 8 * area / settings.boxVolume();
    const double variance = 4 * renewal * overlaps * (1 + overlapsAt(0) / 2);
    const int units = static_cast<int>(walks) * settings.tuning.replicas;
    const double waitForOverlaps = 1e-4 / std::max(overlaps * (bothWays ? std::min(1.0, 20 * system.solvent.eta) : 1),
                                                   1e-12); // in a very dilute fluid they are rare
    return {.setUp = 15 * secondsPerTurnover(settings),
            .toErrorBars = walks * (30 * variance + waitForOverlaps) + 8 * units * secondsPerTurnover(settings),
            .varianceSeconds = 1.2 * walks * walksOfFirst * variance,
            .units = units};
}

} // namespace

Planning planning() {
    return {.cost = cost,
            .gridStep = gridStep,
            .farGap = farGap,
            .longestStep = longestStep,
            .replicas = [](const Settings& /*settings*/) { return 2; }, // the steps make units enough
            .boxRule = boxRule,
            .errorFloor = errorFloor,
            .firstRound = firstRound};
}

} // namespace depletion::methods::constrained
