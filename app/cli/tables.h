#pragma once

// Results as a person reads them in a terminal.

#include "engine/run/outcome.h"

#include <span>
#include <string>

namespace depletion {

/// The method, the state, the box and the seed, in two lines.
std::string describeRun(const Settings& settings);
/// W(r) of one run; for a series W against q or η at each r; for a comparison the methods side by side, and their
/// costs. A task has no W.
std::string potentialTable(std::span<const Report> reports);
std::string bulkTable(const Report& report);

} // namespace depletion
