#pragma once

#include "engine/inspect/replay/inspector.h"
#include "engine/inspect/replay/move_analysis.h"
#include "engine/run/run_state.h"
#include "tests/support/cases.h"
#include "tests/support/runs.h"

#include <QTest>

namespace depletion::testing {

using Kind = Breakpoint::Kind;
inline constexpr std::int64_t unlimited = std::numeric_limits<std::int64_t>::max();

inline bool never() {
    return false;
}

inline Settings smallBox(const std::string& words) {
    const Settings settings = settingsFrom("q=0.4 eta=0.15 gap=0.125 sweeps=1 " + words);
    // Any activity will do for a look at the moves.
    return needsReservoir(settings) ? withReservoir(settings, {0.05, 0.1, 0.1, 0.4, 0.001}) : settings;
}

/// One that is in production.
inline std::shared_ptr<const WorkUnit> unitOf(const Settings& settings) {
    const Units units = freshUnits(settings);
    const std::shared_ptr<WorkUnit> unit = units[units.size() / 8]->clone();
    unit->advance(settings, unlimited, [&unit] { return unit->phase() == Phase::production; });
    return unit;
}

inline Inspector inspectorOf(const std::string& words) {
    const Settings settings = smallBox(words);
    return {settings, unitOf(settings)};
}

inline Analysis analysisAt(const Inspector& inspector) {
    return analyseMove(inspector.settings(), inspector.boxState(), inspector.move());
}

inline void addEveryMethod() {
    QTest::addColumn<bool>("unused");
    addCases({"I", "II", "III", "IV", "V", "VI"},
             {"sampler=tuned", "sampler=paper", "depletant=ideal", "geometry=wall", "size_a=0.5", "layer=0.2",
              "depletant=lj depletant_energy=0.3 depletant_range=0.4 coating=lj coating_range=0.3 eta=0.05"});
}

} // namespace depletion::testing
