#pragma once

#include "engine/io/keeper.h"

#include <optional>

namespace depletion {

/// From now on SIGINT, SIGTERM, SIGHUP and SIGUSR1, by which batch systems warn of a time limit, only stop a supervised
/// run. A second Ctrl-C cannot cut its saving short.
void catchSignals();

/// The last of those that has come, or 0.
int caughtSignal();

/// Executes the study, and shows its progress on standard error. With a keeper it is saved as it goes on, by default at
/// the keeper's periods. Returns the signal that interrupted it, or 0 if it reached its budget.
int supervise(Study& study, Keeper* keeper, std::optional<double> savePeriod);

} // namespace depletion
