#include "engine/methods/force/chain_geometry.h"
#include "engine/methods/force/force.h"
#include "engine/methods/force/force_grid.h"

#include <cmath>

namespace depletion::methods::force {
namespace {

/// kT. Added in quadrature, a third of the error costs an eighth more time.
double allowedFloor(const Settings& settings) {
    return std::min(0.05, settings.budget.error.value_or(0.05) / 3);
}

// The cubic's error is far below the statistical one, and every node has to be equilibrated.
double gridStep(const Settings& settings) {
    if (settings.system.solvent.ideal() && !settings.system.coated()) {
        return 0.25;
    }
    Settings trial = settings;
    trial.tuning.farGap = 2;
    // A coating can make F turn within a wider step.
    for (trial.tuning.gridStep = settings.system.soft() ? 0.125 : 0.25; trial.tuning.gridStep > 0.02;
         trial.tuning.gridStep /= 2) {
        if (ForceGrid(trial).allowance(settings.system.contact()).quadrature < 0.6 * allowedFloor(settings)) {
            break;
        }
    }
    return trial.tuning.gridStep;
}

double farGap(const Settings& settings) {
    const System& system = settings.system;
    if (system.solvent.ideal() && !system.coated()) {
        return std::max(1.0, system.partingGap());
    }
    Settings trial = settings;
    trial.tuning.farGap = std::max(1.0, std::ceil(4 * system.partingGap()) / 4 + (system.solvent.ideal() ? 0 : 1));
    for (; trial.tuning.farGap < (system.additive() ? 10 : 20); trial.tuning.farGap += 0.25) {
        const ForceGrid::Allowance allowance = ForceGrid(trial).allowance(settings.system.contact());
        if (std::hypot(allowance.tail, allowance.cap) < allowedFloor(settings)) {
            break;
        }
    }
    return trial.tuning.farGap;
}

BoxRule boxRule(const Settings& settings) {
    const std::vector<double> nodes = ForceGrid(settings).nodes();
    const System& system = settings.system;
    BoxRule rule = boxForHeldB(system, std::max(settings.separations.back(), nodes.empty() ? 0 : nodes.back()));
    // Room for a flight past a body.
    std::ranges::transform(rule.least, boxAround(system, 0, 2 + 2 * std::max(0.0, system.layer)), rule.least.begin(),
                           std::ranges::max);
    return rule;
}

double errorFloor(const Settings& settings) {
    return ForceGrid(settings).allowance(settings.separations.front()).total();
}

double relativeError(const Settings& settings, double r) {
    return CountedSurfaces(settings, settings.system.gap(r)).relativeError();
}

// The best share is the node's weight in the longest integral, times its noise.
double share(const Settings& settings, const UnitKey& key) {
    const ForceGrid::Weights weights = ForceGrid(settings).potential(settings.separations.front());
    double largest = 0;
    for (const auto& [r, weight] : weights) {
        largest = std::max(largest, std::abs(weight));
    }
    return std::max(0.15, std::abs(weights.at(key.r)) / largest) * relativeError(settings, key.r);
}

std::int64_t firstRound(const Settings& settings, const Work& /*work*/) {
    // In a dilute fluid far longer chains go with each trial.
    const double shorter =
        runsChains(settings.system) ? std::min(1.0, 0.25 / chainLengthPerTrial(settings.system.solvent)) : 0.25;
    return std::llround(64 * shorter) * std::max<std::int64_t>(1, 4096 / settings.trialsPerSweep());
}

Cost cost(const Settings& settings) {
    const System& system = settings.system;
    const ForceGrid grid(settings);
    double range = 0;
    int units = 0;
    for (const auto& [r, weight] : grid.potential(settings.separations.front())) {
        range += std::abs(weight) * relativeError(settings, r);
        units += settings.tuning.replicas;
    }
    const ChainGeometry geometry(settings, system.contact());
    const double volume = geometry.widest().ball.outer > 0 ? geometry.widest().ball.volume() : settings.boxVolume();
    const double collisionsPerLength = 1.5 * (system.solvent.pressure() / system.solvent.density() - 1);
    const double secondsPerLength =
        (0.5 + collisionsPerLength) * (settings.tuning.sampler == Sampler::tuned ? 1e-7 : 5e-7);
    const double area = geometry.countedArea();
    // The shot noise of the hits, times the time in which every sphere flies one diameter.
    double variance = system.solvent.pressure() * area * system.solvent.density() * volume * secondsPerLength;
    // In a dense fluid most of the noise is its slow fluctuation.
    const double slowness = 1 + system.solvent.crowding() / 150;
    double perTrial = chainLengthPerTrial(system.solvent) * secondsPerLength;
    if (!runsChains(system)) {
        // The noise of a test sphere, times what it costs with its share of the trials.
        const double tests = testsPerTrial(system.solvent);
        perTrial = tests * (system.solvent.ideal() ? 1e-7 : 2e-7 + 2 * secondsPerTrial(settings));
        const double noise = system.solvent.pressure() * area * system.coating.variation();
        variance = noise * noise * (system.solvent.crowding() - 0.99) * (perTrial + secondsPerTrial(settings)) / tests;
    }
    const double turnover = secondsPerTurnover(settings);
    const double speedUp = ChainGeometry(settings, grid.fitStart()).speedUp();
    const double localTurnover = turnover / speedUp * (1 + perTrial / secondsPerTrial(settings));
    const double waitForHits = 1e-2 / std::clamp(system.solvent.density() * volume, 1e-9, 1.0);
    return {.setUp = 15 * turnover,
            .toErrorBars = units * (10 * localTurnover + waitForHits),
            .varianceSeconds = range * range * variance * slowness,
            .perSweep = static_cast<double>(settings.trialsPerSweep()) * perTrial,
            .units = units};
}

} // namespace

Planning planning() {
    return {.cost = cost,
            .gridStep = gridStep,
            .farGap = farGap,
            .replicas = [](const Settings& /*settings*/) { return 1; },
            .boxRule = boxRule,
            .errorFloor = errorFloor,
            .firstRound = firstRound,
            .share = share};
}

} // namespace depletion::methods::force
