#pragma once

// How effort is handed out. Each decision rests on units that have all reached the end of a round, so it depends on
// neither threads nor timing. Nor does it depend on the error asked for, which only picks the round that is the last:
// a run extended to a smaller error equals one that asked for it from the start.

#include "engine/run/run_state.h"

namespace depletion {

/// Adds the production units that the settings call for and that are not there yet; for a task, only its own. The
/// set-up must have finished.
void addProductionUnits(RunState& state);

/// The sweeps to which each set-up unit, or each production unit, is to advance now.
std::vector<std::int64_t> setUpTargets(const RunState& state);
std::vector<std::int64_t> productionTargets(const RunState& state);

/// For each production unit of a whole run, whether the estimate that it serves has converged.
std::vector<bool> convergedUnits(const RunState& state);

/// When every production unit has reached its target: returns how the run ends, or else begins the next round.
Outcome endRound(RunState& state);

} // namespace depletion
