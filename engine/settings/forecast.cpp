#include "engine/settings/forecast.h"

#include "engine/settings/costs.h"
#include "engine/settings/resolve.h"
#include "engine/settings/task.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {

namespace {

/// A run ends with a round, and so overshoots its error by half of one on average.
constexpr double overshoot = 1.125;
/// In seconds. Until a run has worked for about this long, its own speed counts for less than the first pace.
constexpr double weightOfFirstPace = 0.2;

/// What is overdue may take a while yet.
double restOf(double expected, double done) {
    return std::max(expected - done, done / 4);
}

/// Wall seconds. To find an activity takes about four simulations.
double reservoirSeconds(const Settings& settings) {
    const Solvent& solvent = settings.system.solvent;
    const Cost one = modelledCost(bulkOf(solvent));
    return (solvent.givenActivity ? 1 : 4) * one.toErrorBars / std::min(2, settings.threads);
}

std::string describeError(double error) {
    return fmt::format("±{:.{}g} kT", error, error < 1 ? 1 : 2);
}

} // namespace

Forecast forecastOf(const Settings& settings, const Effort& effort) {
    const Budget& budget = settings.budget;
    if (!needsSampling(settings)) {
        return {.toError = budget.error ? std::optional(0.0) : std::nullopt, .errorAtEnd = 0.0};
    }
    const Cost cost = costOf(settings);
    const double units = ownUnits(settings, cost.units);
    const double threads = std::clamp<double>(units, 1, settings.threads);

    // Work is counted in stored CPU seconds. The pace turns them into wall seconds of this machine, as busy as it is.
    const double setUpDone = effort.setUpSweeps * cost.perSetUpSweep;
    const double done = effort.productionSweeps * cost.perSweep;
    const double taken = std::max(effort.wallSeconds - effort.reservoirSeconds,
                                  effort.setUpCpuSeconds + effort.productionCpuSeconds / threads);
    const double stored = setUpDone + done / threads;
    const double pace =
        ((stored > 0 ? taken : 0) + weightOfFirstPace * effort.firstPace) / (stored + weightOfFirstPace);
    const double reservoir =
        needsReservoir(settings) ? restOf(effort.firstPace * reservoirSeconds(settings), effort.reservoirSeconds) : 0;
    const double setUp = effort.settingUp ? reservoir + pace * restOf(cost.setUp, setUpDone) : 0;
    const auto after = [&](double work) { return setUp + pace * std::max(0.0, work) / threads; };

    const double floor = methodOf(settings).planning.errorFloor(settings);
    const auto statistical = [floor](double error) { return std::max(1e-30, error * error - floor * floor); };
    const double counted = done + effort.pooledCpuSeconds;
    const double variance = effort.largestError ? statistical(*effort.largestError) * counted : cost.varianceSeconds;

    Forecast forecast{.toErrorBars = effort.largestError ? 0 : after(restOf(cost.toErrorBars, done)),
                      .toEnd = std::max(0.0, budget.seconds.value_or(1e300) - effort.wallSeconds)};
    if (budget.error) {
        const double work = variance / statistical(*budget.error);
        forecast.toError = std::max({forecast.toErrorBars, after(effort.sweepsLeftInRound * cost.perSweep),
                                     work > counted ? after(overshoot * work - counted) : 0});
        forecast.toEnd = std::min(forecast.toEnd, *forecast.toError);
    }
    if (budget.sweeps) {
        const auto sweeps = static_cast<double>(*budget.sweeps);
        const double cutShort = pace * std::max(0.0, sweeps * cost.perSetUpSweep - setUpDone);
        forecast.toEnd =
            std::min(forecast.toEnd, cutShort < setUp ? cutShort : after(units * sweeps * cost.perSweep - done));
    }
    if (forecast.toEnd >= forecast.toErrorBars && !settings.task) {
        const double work = counted + (forecast.toEnd - setUp) * threads / pace;
        forecast.errorAtEnd = std::sqrt(floor * floor + (variance > 0 ? variance / work : 0));
    }
    return forecast;
}

Forecast forecastHere(const Settings& settings) {
    return forecastOf(settings, {.firstPace = paceOfThisMachine()});
}

std::string describe(const Forecast& forecast, const Budget& budget) {
    const bool meetsError = forecast.toError && *forecast.toError <= forecast.toEnd;
    const bool sooner = forecast.toErrorBars >= 1 && forecast.toErrorBars < forecast.toError.value_or(1e300) / 1.5;
    const std::string first =
        sooner ? ", with the first error bar after " + describeDuration(forecast.toErrorBars) : "";
    if (meetsError) {
        return describeDuration(forecast.toEnd) + first;
    }
    const std::string whole =
        forecast.toError ? fmt::format("{} to ±{} kT", describeDuration(*forecast.toError), *budget.error) : "";
    if (!forecast.errorAtEnd) {
        return forecast.toError ? whole + first : describeDuration(forecast.toEnd);
    }
    return fmt::format("{}, which buys about {}{}{}", describeDuration(forecast.toEnd),
                       describeError(*forecast.errorAtEnd), first, whole.empty() ? "" : ". It would take " + whole);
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
