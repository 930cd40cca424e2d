#pragma once

#include "engine/model/settings.h"
#include "engine/results/report.h"

#include <string>

namespace depletion {

/// What a run has done so far.
struct Effort {
    double wallSeconds = 0;
    double setUpCpuSeconds = 0;
    double productionCpuSeconds = 0;
    bool settingUp = true;
    /// Each is summed over the units.
    double setUpSweeps = 0;
    double productionSweeps = 0;
    double sweepsLeftInRound = 0;
    std::optional<double> largestError{};
    /// Of the runs that are pooled with it, and count toward that error.
    double pooledCpuSeconds = 0;
    /// The part of the wall time that went into measuring the reservoir.
    double reservoirSeconds = 0;
    /// The time for one stored second, until the run has a speed of its own.
    double firstPace = 1;
};

/// From the stored costs, which the run's own speed and errors correct as soon as it has any.
Forecast forecastOf(const Settings& settings, const Effort& effort = {});
/// Of a run that is yet to start on this machine. No choice of a setting may rest on it.
Forecast forecastHere(const Settings& settings);

/// What follows "Expected time:", such as "about 4 min, with the first error bar after about 10 s".
std::string describe(const Forecast& forecast, const Budget& budget);

/// A duration rounded as a person would say it: "under a second", "about 4 min", "about 2 days".
std::string describeDuration(double seconds);

} // namespace depletion
