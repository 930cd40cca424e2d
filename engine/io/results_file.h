#pragma once

#include "engine/run/report.h"

#include <string>

namespace depletion {

/// The release, such as "0.1.0".
std::string version();

/// results.json, which is also what --json prints.
std::string resultsJson(const Report& report);
/// What `depletion bulk --json` prints.
std::string bulkJson(const Report& report);
/// potential.csv, with units in its header. Unknown values are empty cells.
std::string potentialCsv(const Report& report);

} // namespace depletion
