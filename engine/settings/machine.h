#pragma once

#include <filesystem>
#include <limits>

namespace depletion {

/// What a process may use.
struct Resources {
    double bytes = std::numeric_limits<double>::infinity();
    int cores = std::numeric_limits<int>::max();
};

/// The least of what the machine has, the process's limits and those of its control groups.
Resources thisMachine();

/// The limits that a container or a batch system has set, by control groups of version 1 or 2, in the file system at
/// `root`. Those of every enclosing group hold too.
Resources controlGroupLimits(const std::filesystem::path& root);

} // namespace depletion
