#pragma once

#include "engine/methods/method.h"
#include "engine/run/outcome.h"
#include "engine/run/pool.h"

namespace depletion {

/// All that a run is. Copying it is cheap, since the units are shared.
struct RunState {
    Settings settings;
    Work work{};
    /// For each production unit, the sweeps at which the current round ends.
    std::vector<std::int64_t> roundEnds{};
    Outcome outcome = Outcome::unfinished;
    double wallSeconds = 0;
    double cpuSeconds = 0;
    double setUpCpuSeconds = 0; ///< part of `cpuSeconds`
    /// Other runs of its state, whose results count toward its own. They never advance.
    std::vector<Contribution> pooled{};
    /// All that is left of a run without its checkpoint. It has no work then, and cannot go on.
    std::optional<Estimates> recorded{};
    /// The parts of the set-up's times that went into measuring the reservoir.
    double reservoirWallSeconds = 0;
    double reservoirCpuSeconds = 0;
    /// Why the reservoir that was measured rules the run out. Usually empty.
    std::string refusal{};
};

/// Throws InputError if only its results are left.
void checkHasWork(const RunState& state);

/// The units at work for separation `r`: its own, or else those that are tied to none. There may be neither.
Units unitsServing(const RunState& state, double r);

/// The mean CPU time of a sweep, in the set-up or after it. Empty if none has been timed.
std::optional<double> secondsPerSweep(const RunState& state);

/// With those of the runs that are pooled with it.
Estimates estimatesOf(const RunState& state);

/// What it would add to a pool: its own results, and then those that are pooled with it.
std::vector<Contribution> contributionsOf(const RunState& state);

/// The run as it stands.
Report reportOn(const RunState& state);

/// From the estimates of its report.
MeasuredCurve curveOf(const RunState& state, const Estimates& estimates);

} // namespace depletion
