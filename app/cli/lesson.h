#pragma once

#include "engine/settings/request.h"

namespace depletion {

/// `depletion lesson`: carries out a lesson, and prints each of its claims with the verdict. Returns whether all held.
bool checkLesson(const std::string& name, const Request& defaults);

} // namespace depletion
