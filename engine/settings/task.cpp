#include "engine/settings/task.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/settings/costs.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"

#include <fmt/format.h>

#include <cmath>

namespace depletion {
namespace {

constexpr std::string_view setUpName = "set-up";

/// −1 if it is no whole number.
int wholeNumber(std::string_view text) {
    return static_cast<int>(std::clamp<std::int64_t>(readPlainInteger(trimmed(text)).value_or(-1), -1, mostTasks + 1));
}

double wantedError(const Request& request) {
    return isGiven(request, "error") ? std::get<double>(checkedSetting("error", request.at("error"))) : 0.1;
}

/// Methods V and VI fit their grid to a budget in error. These are the choices that one in sweeps would make too
/// coarse.
Request finerGrid(Request request) {
    if (!isGiven(request, "error")) {
        return {};
    }
    request.erase("task");
    const std::vector<Settings> coarse = planElsewhere(withSweeps(request, 1)).runs;
    if (coarse.size() > 1 || methodOf(coarse.front()).planning.errorFloor(coarse.front()) <= wantedError(request) / 3) {
        return {};
    }
    Request fine = chosenValues(planElsewhere(request).runs.front());
    std::erase_if(fine, [&](const auto& setting) {
        return (setting.first != "far_gap" && setting.first != "grid_step") || isGiven(request, setting.first);
    });
    return fine;
}

} // namespace

Task parseTask(std::string_view text) {
    if (lowerCase(trimmed(text)) == setUpName) {
        return {};
    }
    const std::vector<std::string_view> parts = split(text, "/");
    const Task task{wholeNumber(parts.front()), parts.size() == 2 ? wholeNumber(parts.back()) : -1};
    if (task.index < 0 || task.count < 1 || task.count > mostTasks) {
        throw InputError("task", fmt::format("task must be I/N, such as 0/8, with N up to {}, or {}, not \"{}\".",
                                             mostTasks, setUpName, text));
    }
    if (task.index >= task.count) {
        throw InputError("task", fmt::format("There is no task {}. They count from 0, so the last is {}.", nameOf(task),
                                             nameOf({task.count - 1, task.count})));
    }
    return task;
}

std::string nameOf(const Task& task) {
    return task.isSetUp() ? std::string(setUpName) : fmt::format("{}/{}", task.index, task.count);
}

std::string describe(const Task& task) {
    return (task.isSetUp() ? "the " : "share ") + nameOf(task);
}

int ownUnits(const Settings& settings, int units) {
    const Task task = settings.task.value_or(Task{0, 1});
    return task.isSetUp() ? 0 : (units + task.count - 1) / task.count;
}

Request withSweeps(Request request, std::int64_t sweeps) {
    request.erase("error");
    request.erase("seconds");
    request["sweeps"] = sweeps;
    return request;
}

std::int64_t sweepsToReach(const Settings& run, double error) {
    double sweeps = 500; // with fewer, even a cheap run may not converge
    if (needsSampling(run)) {
        // Twice the stored cost, since every unit gets the same sweeps, and not its best share of them.
        const Cost cost = costOf(run);
        const double seconds = std::max(cost.toErrorBars, cost.varianceSeconds / (error * error));
        sweeps = std::max({sweeps, 2 * seconds / (cost.units * cost.perSweep), 2 * cost.setUp / cost.perSetUpSweep});
    }
    const double unit = std::pow(10, std::floor(std::log10(sweeps)));
    return std::llround(std::min(unit * std::ceil(sweeps / unit), settingSpec("sweeps").highest));
}

std::int64_t suggestedSweeps(const Request& request) {
    Request whole = withSweeps(request, 1);
    whole.erase("task");
    std::int64_t sweeps = 0;
    for (const Settings& run : planElsewhere(whole).runs) {
        sweeps = std::max(sweeps, sweepsToReach(run, wantedError(request)));
    }
    return sweeps;
}

void checkLimitIsSweeps(const Request& request, std::string_view who) {
    if (!isGiven(request, "sweeps")) {
        const Request grid = finerGrid(request);
        std::string options = fmt::format("--sweeps {}", suggestedSweeps(overridden(request, grid)));
        for (const auto& [key, value] : grid) {
            options += fmt::format(" {} {}", key == "far_gap" ? "--far-gap" : "--grid-step", formatSetting(value));
        }
        throw InputError("sweeps", fmt::format("{} needs a budget in sweeps. For errors of about {} kT, try {}.", who,
                                               wantedError(request), options));
    }
    for (const char* key : {"error", "seconds"}) {
        if (isGiven(request, key)) {
            throw InputError(key, fmt::format("{} takes no limit but sweeps, since the shares could not agree where "
                                              "to stop. Remove {}.",
                                              who, key));
        }
    }
}

void checkTask(const Request& request) {
    if (!isGiven(request, "task")) {
        return;
    }
    const Task task = parseTask(formatSetting(request.at("task")));
    checkLimitIsSweeps(request, "A task");
    if (task.count != 1 && !isGiven(request, "seed")) {
        throw InputError("seed", "A task needs a seed, the same for every share of the run.");
    }
}

void checkIsWhole(const Settings& settings, const std::string& source) {
    if (settings.task) {
        throw InputError("task", fmt::format("{} holds only {} of a run. Join all its shares by \"depletion merge\", "
                                             "and take the result.",
                                             source, describe(*settings.task)));
    }
}

void checkHasNoTask(const Request& request, std::string_view who) {
    if (request.contains("task")) {
        throw InputError("task", fmt::format("{} takes a whole run. Remove the setting task.", who));
    }
}

} // namespace depletion
