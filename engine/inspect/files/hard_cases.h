#pragma once

#include "engine/inspect/files/test_case.h"

namespace depletion {

/// Counts, clusters and mirror moves by the names of their folders, the plain ones first. Each of the others needs
/// something that programs often get wrong. No answer rests on rounding, even in single precision.
std::vector<std::pair<std::string, TestCase>> hardCases(std::int64_t seed);

} // namespace depletion
