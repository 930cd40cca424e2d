#pragma once

#include "engine/results/report.h"

namespace depletion {

/// Whether every point has converged or, for a task, whether it has done its part.
bool succeeded(const Report& report);

/// One sentence on how a run ended or where it stands: "Finished: every error is at most 0.1 kT."
std::string describeOutcome(const Report& report);

/// Why a run goes on although its errors look small enough, in a few words. Otherwise nothing.
std::string describeDelay(const Report& report);

} // namespace depletion
