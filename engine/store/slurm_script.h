#pragma once

#include "engine/settings/plan.h"

#include <filesystem>

namespace depletion {

/// A study as three dependent jobs of Slurm: the set-up, an array of tasks, and the merge.
class SlurmJobs {
public:
    /// The request needs a budget in sweeps. Its threads are those of each task, by default one. `out` is the merged
    /// run's folder, as seen from where the script will run. Throws InputError.
    SlurmJobs(const Request& request, int tasks, const std::filesystem::path& out);

    /// For each task, not counting the set-up.
    double expectedSeconds() const;
    /// Sentences on what the user may want to change first.
    std::vector<std::string> notes() const;

    /// A shell script that holds the settings, and submits the jobs. They call `program` if the cluster has that file,
    /// and otherwise the `depletion` on the path.
    std::string script(const std::filesystem::path& program) const;

private:
    int cores() const { return plan_.runs.front().threads; }

    Plan plan_;
    int tasks_;
    std::filesystem::path out_;
};

} // namespace depletion
