#pragma once

#include "engine/model/settings.h"
#include "engine/results/estimates.h"
#include "engine/results/layout.h"
#include "engine/results/measured_curve.h"
#include "engine/results/views.h"
#include "engine/run/pool.h"
#include "engine/settings/forecast.h"

#include <optional>
#include <string>

namespace depletion {

/// Why a run is not running.
enum class Outcome {
    unfinished, ///< not started, running, paused or interrupted
    errorMet,
    secondsSpent,
    sweepsSpent,
    stalled,
};

struct Progress {
    Outcome outcome = Outcome::unfinished;
    std::string stallReason{}; ///< a sentence, if any work unit has stalled
    bool settingUp = true;
    double fraction = 0;                 ///< 0 to 1
    std::optional<double> secondsLeft{}; ///< while it is unfinished
    Forecast forecast{};
    double wallSeconds = 0;
    double cpuSeconds = 0;
    double setUpCpuSeconds = 0; ///< part of `cpuSeconds`
};

/// The state of a run in numbers.
struct Report {
    Settings settings;
    Estimates estimates;
    Progress progress;
    /// The other runs whose results are in its estimates, and whose CPU time is in its progress.
    std::vector<Contributor> pooled{};
};

/// Whether every point has converged or, for a task, whether it has done its part.
bool succeeded(const Report& report);

/// One sentence on how a run ended or where it stands: "Finished: every error is at most 0.1 kT."
std::string describeOutcome(const Report& report);

/// Why a run goes on although its errors look small enough, in a few words. Otherwise nothing.
std::string describeDelay(const Report& report);

/// A report with all there is to draw. It shares nothing with the run that goes on.
struct Snapshot {
    Report report;
    /// The separation that the scene and the time series show, in σb or `farApart`. During set-up that is the one
    /// being set up, whichever was asked for.
    double shown = farApart;
    Scene scene;
    Chart timeSeries;
    /// At least one, the main one first.
    std::vector<Chart> distributions;
    MeasuredCurve curve{};
    /// Of the box that the scene shows.
    Layout layout{};
};

} // namespace depletion
