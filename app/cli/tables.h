#pragma once

// Results as a person reads them in a terminal.

#include "engine/run/report.h"

#include <string>

namespace depletion {

/// The method, the state, the box and the seed, in two lines.
std::string describeRun(const Settings& settings);
std::string potentialTable(const Report& report);
std::string bulkTable(const Report& report);

} // namespace depletion
