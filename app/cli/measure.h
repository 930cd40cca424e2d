#pragma once

// The commands that simulate. Each returns the exit status, and throws InputError or std::runtime_error.

#include "app/cli/command.h"

namespace depletion {

int startRun(const Arguments& arguments);
int resumeRun(const Arguments& arguments);
int simulateBulk(const Arguments& arguments);

} // namespace depletion
