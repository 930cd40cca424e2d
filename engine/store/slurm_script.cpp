#include "engine/store/slurm_script.h"

#include "engine/base/input_error.h"
#include "engine/settings/costs.h"
#include "engine/settings/forecast.h"
#include "engine/settings/memory.h"
#include "engine/settings/resolve.h"
#include "engine/settings/settings_file.h"
#include "engine/settings/task.h"
#include "engine/settings/warnings.h"

#include <fmt/format.h>

#include <array>
#include <cmath>

namespace depletion {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view textOf(std::string_view text, std::string_view /*name*/) {
    return text;
}

constexpr std::array scriptBodies{
#include "slurm.inc" // made by CMake: a call of textOf() for resources/slurm/submit.sh
};

/// As one word of the shell, whatever it holds.
std::string shellWord(std::string_view text) {
    std::string word = "'";
    for (const char letter : text) {
        word += letter == '\'' ? std::string(R"('\'')") : std::string(1, letter);
    }
    return word + "'";
}

Plan planFor(Request request, int tasks) {
    checkHasNoTask(request, "A Slurm script");
    if (tasks < 1 || tasks > mostTasks) {
        throw InputError("tasks", fmt::format("tasks must be from 1 to {}, not {}.", mostTasks, tasks));
    }
    checkLimitIsSweeps(request, "A Slurm script");
    if (!isGiven(request, "threads")) {
        request["threads"] = std::int64_t{1};
    }
    Plan plan = planElsewhere(request);
    if (tasks > 1001) {
        plan.notes.emplace_back("Slurm refuses an array of more than 1001 tasks, unless its MaxArraySize was raised.");
    }
    return plan;
}

/// With no slash at its end, and nothing at its beginning that a program could take for an option.
fs::path checkedFolder(const fs::path& out) {
    fs::path folder = out.lexically_normal();
    if (!folder.has_filename()) {
        folder = folder.parent_path();
    }
    if (!folder.has_filename() || folder.filename() == "." || folder.filename() == "..") {
        throw InputError("out", "out must name a new folder for the merged run.");
    }
    return folder.is_absolute() ? folder : "." / folder;
}

} // namespace

SlurmJobs::SlurmJobs(const Request& request, int tasks, const fs::path& out)
    : plan_(planFor(request, tasks)), tasks_(tasks), out_(checkedFolder(out)) {}

double SlurmJobs::expectedSeconds() const {
    double seconds = 0;
    for (Settings run : plan_.runs) {
        run.task = {0, tasks_};
        seconds += forecastOf(run, {.settingUp = false}).toEnd;
    }
    return seconds;
}

std::vector<std::string> SlurmJobs::notes() const {
    std::vector<std::string> notes = plan_.notes;
    const auto add = [&notes](const std::string& note) {
        if (std::ranges::count(notes, note) == 0) {
            notes.push_back(note);
        }
    };
    int units = 1;
    for (const Settings& run : plan_.runs) {
        for (const Warning& warning : warningsAbout(run)) {
            add(warning.message);
        }
        const Cost cost = costOf(run);
        units = std::max(units, cost.units);
        const double seconds = static_cast<double>(*run.budget.sweeps) * cost.perSweep * cost.units;
        if (const double floor = methodOf(run).planning.errorFloor(run);
            floor > std::sqrt(cost.varianceSeconds / seconds)) {
            add(fmt::format("However many sweeps it has, the method {} keeps an error of {:.2g} kT here. For less, "
                            "raise far_gap or lower grid_step.",
                            run.method, floor));
        }
    }
    if (tasks_ * cores() > units) {
        add(fmt::format("The run has about {} work units, and so keeps no more cores busy. For more, raise replicas "
                        "and lower sweeps.",
                        units));
    }
    return notes;
}

std::string SlurmJobs::script(const fs::path& program) const {
    auto memoryFor = [runs = plan_.runs](std::optional<Task> task, int threads) mutable {
        for (Settings& run : runs) {
            run.task = task;
            run.threads = threads;
        }
        // A cluster's default covers most runs, and a small one may not count memory at all.
        const double gigabytes = 1.5e-9 * expectedBytes(runs);
        return gigabytes > 1 ? fmt::format("{}G", std::ceil(gigabytes)) : "";
    };
    return fmt::format(
        "#!/bin/sh\n"
        "# Submits a run of Depletion Lab to Slurm as three jobs: the set-up, an array of tasks, and the "
        "merge.\n"
        "# A task should take {}. Arguments go to sbatch, such as --partition=long --time=4:00:00.\n"
        "# If a job fails, run this again: all work that was saved is kept.\n\n"
        "run={}\ntasks={}\ncores={}\nset_up_memory={}\ntask_memory={}\nmerge_memory={}\nprogram={}\nsettings={}\n\n{}",
        describeDuration(expectedSeconds()), shellWord(out_.generic_string()), tasks_, cores(), memoryFor(Task{}, 1),
        memoryFor(Task{0, tasks_}, cores()), memoryFor({}, 0), shellWord(program.string()),
        shellWord(formatSettings(plan_.runs)), scriptBodies.front());
}

} // namespace depletion
