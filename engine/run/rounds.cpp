#include "engine/run/rounds.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

namespace depletion {
namespace {

/// From one round to the next. A run overshoots its target by half of this on average. Finer rounds would give it
/// more chances to stop on an error that came out too small by luck.
constexpr double growth = 1.25;

std::int64_t sweepLimit(const RunState& state) {
    return state.settings.budget.sweeps.value_or(std::numeric_limits<std::int64_t>::max());
}

/// A budget in sweeps without one in error needs no rounds: the units exchange nothing.
bool inRounds(const Budget& budget) {
    return budget.error || !budget.sweeps;
}

/// The units are dealt out to the shares like cards.
bool isOwn(const std::optional<Task>& task, std::size_t unit) {
    return !task || (!task->isSetUp() && std::cmp_equal(unit % task->count, task->index));
}

void planRound(RunState& state) {
    const Method& method = methodOf(state.settings);
    const Estimates estimates = method.estimating.estimate(state.settings, state.work);
    const Units& units = state.work.production;
    const auto sweepsOf = [&](std::size_t i) {
        return static_cast<double>(std::max(state.roundEnds[i], units[i]->sweeps()));
    };

    // Once all have converged, the units furthest behind their share set the pace, and the others wait for them.
    double pace = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < units.size(); ++i) {
        pace = std::min(pace, sweepsOf(i) / method.planning.share(state.settings, units[i]->key()));
    }
    const std::vector<bool> converged = method.estimating.converged(state.settings, state.work, estimates);
    for (std::size_t i = 0; i < units.size(); ++i) {
        const UnitKey& key = units[i]->key();
        double wanted = growth * pace * method.planning.share(state.settings, key);
        if (!estimates.converged()) {
            wanted = converged[i] ? 0 : growth * sweepsOf(i);
        }
        state.roundEnds[i] = std::max(state.roundEnds[i], static_cast<std::int64_t>(std::ceil(wanted)));
    }
}

} // namespace

void addProductionUnits(RunState& state) {
    std::map<UnitKey, std::size_t> existing;
    for (std::size_t i = 0; i < state.work.production.size(); ++i) {
        existing[state.work.production[i]->key()] = i;
    }

    const Method& method = methodOf(state.settings);
    Units units = method.sampling.productionUnits(state.settings, state.work.setUp);
    std::vector<std::int64_t> roundEnds(
        units.size(), std::max(shortestRound, method.planning.firstRound(state.settings, {state.work.setUp, units})));
    for (std::size_t i = 0; i < units.size(); ++i) {
        if (const auto found = existing.find(units[i]->key()); found != existing.end()) {
            units[i] = state.work.production[found->second];
            roundEnds[i] = state.roundEnds[found->second];
        }
    }
    state.work.production.clear();
    state.roundEnds.clear();
    for (std::size_t i = 0; i < units.size(); ++i) {
        if (isOwn(state.settings.task, i)) {
            state.work.production.push_back(units[i]);
            state.roundEnds.push_back(roundEnds[i]);
        }
    }
}

std::vector<std::int64_t> setUpTargets(const RunState& state) {
    std::vector<std::int64_t> targets(state.work.setUp.size(), sweepLimit(state));
    return targets;
}

std::vector<std::int64_t> productionTargets(const RunState& state) {
    std::vector<std::int64_t> targets = state.roundEnds;
    for (std::int64_t& target : targets) {
        target = inRounds(state.settings.budget) ? std::min(target, sweepLimit(state)) : sweepLimit(state);
    }
    return targets;
}

std::vector<bool> convergedUnits(const RunState& state) {
    const Method& method = methodOf(state.settings);
    return method.estimating.converged(state.settings, state.work,
                                       method.estimating.estimate(state.settings, state.work));
}

Outcome endRound(RunState& state) {
    const Units& units = state.work.production;
    const std::optional<double> target = state.settings.budget.error;
    if ((units.empty() && !state.settings.task) ||
        (target && estimatesOf(state).largestError.value_or(2 * *target) <= *target)) {
        return Outcome::errorMet;
    }
    if (std::ranges::any_of(units, [](const auto& unit) { return unit->phase() == Phase::stalled; })) {
        return Outcome::stalled;
    }
    if (std::ranges::all_of(units, [&](const auto& unit) { return unit->sweeps() >= sweepLimit(state); })) {
        return Outcome::sweepsSpent;
    }

    const std::vector<std::int64_t> before = productionTargets(state);
    planRound(state);
    if (productionTargets(state) == before) {
        // No round may be empty. If the limit holds back the units that should go on, the others use up theirs.
        for (std::size_t i = 0; i < units.size(); ++i) {
            state.roundEnds[i] = state.settings.budget.sweeps.value_or(2 * std::max(before[i], units[i]->sweeps()) + 1);
        }
    }
    return Outcome::unfinished;
}

} // namespace depletion
