#pragma once

#include "engine/sampling/work_unit.h"

#include <algorithm>

namespace depletion {

/// The work units of a run, in two generations.
struct Work {
    /// What these find, such as first weights, is the plan from which the others start.
    Units setUp{};
    /// Empty until the set-up has finished.
    Units production{};

    bool settingUp() const { return production.empty() && !std::ranges::all_of(setUp, &WorkUnit::finished); }
    /// Those that are at work, or were last.
    const Units& current() const { return production.empty() ? setUp : production; }
};

/// No unit has an error bar before this many sweeps, unless the clock cuts its first round short.
inline constexpr std::int64_t shortestRound = 100;

/// A unit to read a checkpoint into, for a method with these two types.
template <class SetUpUnit, class ProductionUnit>
std::unique_ptr<WorkUnit> blankUnitOf(bool setUp) {
    if (setUp) {
        return std::make_unique<SetUpUnit>();
    }
    return std::make_unique<ProductionUnit>();
}

/// The sweeps that the set-up took, which show how long it takes to get anywhere.
inline std::int64_t sweepsOfSetUp(const Settings& /*settings*/, const Work& work) {
    std::int64_t sweeps = 0;
    for (const auto& unit : work.setUp) {
        sweeps = std::max(sweeps, unit->sweeps());
    }
    return sweeps;
}

} // namespace depletion
