#pragma once

// The commands for runs that several processes share. They throw InputError or std::runtime_error.

#include "app/cli/command.h"

#include <filesystem>

namespace depletion {

/// Returns the exit status.
int mergeRuns(const std::vector<std::string>& folders, const Arguments& arguments);

/// To the file `to`, or for "-" to standard output. `program` is this one, as it was called.
void writeSlurmScript(const Arguments& arguments, int tasks, const std::string& to,
                      const std::filesystem::path& program);

} // namespace depletion
