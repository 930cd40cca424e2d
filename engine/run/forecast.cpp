#include "engine/run/forecast.h"

#include "engine/settings/costs.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {

double expectedSeconds(const Settings& settings) {
    if (settings.mixture.eta == 0) {
        return 0;
    }
    const Cost cost = costOf(settings);
    const Budget& budget = settings.budget;
    if (settings.task && settings.task->isSetUp()) {
        return std::min(cost.beforeResults / cost.units,
                        static_cast<double>(budget.sweeps.value_or(1)) * secondsPerSweep(settings));
    }
    const int units = settings.task ? (cost.units - 1) / settings.task->count + 1 : cost.units;
    const double threads = std::min(settings.threads, units);
    double seconds = budget.seconds.value_or(std::numeric_limits<double>::infinity());
    if (budget.error) {
        seconds = std::min(seconds, cost.toReach(*budget.error) / threads);
    }
    if (budget.sweeps) {
        seconds = std::min(seconds, static_cast<double>(*budget.sweeps) * secondsPerSweep(settings) * units / threads);
    }
    return seconds;
}

std::string describeDuration(double seconds) {
    if (seconds < 1) {
        return "under a second";
    }
    if (seconds < 57.5) {
        return fmt::format("about {:.0f} s", seconds < 15 ? seconds : 5 * std::round(seconds / 5));
    }
    const double minutes = seconds / 60;
    if (minutes < 90) {
        return fmt::format("about {:.0f} min", minutes < 15 ? minutes : 5 * std::round(minutes / 5));
    }
    const double hours = minutes / 60;
    if (hours < 48) {
        return fmt::format("about {:.0f} hours", hours);
    }
    return hours < 365 * 24 ? fmt::format("about {:.0f} days", hours / 24) : "more than a year";
}

} // namespace depletion
