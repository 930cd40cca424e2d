#pragma once

#include "engine/run/study.h"

#include <filesystem>
#include <optional>

namespace depletion {

/// From now on SIGINT, SIGTERM, SIGHUP and SIGUSR1, by which batch systems warn of a time limit, only stop a supervised
/// run. A second Ctrl-C cannot cut its saving short.
void catchSignals();

/// Executes the study, shows its progress on standard error, and saves it to `folder`, if there is one, every so many
/// seconds. Returns the signal that interrupted it, or 0 if it reached its budget.
int supervise(Study& study, const std::optional<std::filesystem::path>& folder, double savePeriod);

} // namespace depletion
