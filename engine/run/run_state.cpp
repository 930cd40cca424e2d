#include "engine/run/run_state.h"

#include "engine/base/input_error.h"
#include "engine/settings/costs.h"
#include "engine/settings/forecast.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// With no small spheres every probe fits, and W is 0.
void fillEmptyReservoir(Estimates& estimates) {
    const Estimate zero{0, 0};
    for (PointEstimate& point : estimates.points) {
        point.potential = zero;
        point.logInsertionProbability = estimates.far ? zero : Estimate{};
        point.phase = Phase::production;
    }
    if (estimates.far) {
        estimates.far->logInsertionProbability = zero;
        estimates.far->phase = Phase::production;
    }
    for (Quantity& quantity : estimates.quantities) {
        quantity.estimate = zero;
    }
    estimates.largestError = 0;
}

Estimates ownEstimates(const RunState& state) {
    // A share has only some of the units that an estimate needs.
    Estimates estimates =
        methodOf(state.settings)
            .estimating.estimate(state.settings, state.settings.task ? Work{state.work.setUp} : state.work);
    if (state.settings.system.solvent.eta == 0) {
        fillEmptyReservoir(estimates);
    }
    if (const System& system = state.settings.system; system.solvent.measured && !estimates.points.empty()) {
        for (PointEstimate& point : estimates.points) {
            const double allowance = system.reservoirAllowance(system.gap(point.r));
            point.allowance = std::hypot(point.allowance, allowance);
            point.potential = point.potential - Estimate{0, allowance};
        }
        estimates.largestError = largestErrorOf(estimates.points);
    }
    return estimates;
}

MeasuredCurve ownCurve(const RunState& state, const Estimates& estimates) {
    const Settings& settings = state.settings;
    const std::vector<PointEstimate> points = MeasuredCurve::usable(settings.system, estimates.points);
    if (points.empty() || settings.system.solvent.eta == 0) {
        return {settings.system, points, std::vector<double>(points.size() * points.size())};
    }
    // The method knows nothing of the reservoir's allowance, which moves all points together.
    std::vector<PointEstimate> own = points;
    std::vector<double> shifts;
    for (PointEstimate& point : own) {
        const double shift = shifts.emplace_back(settings.system.reservoirAllowance(settings.system.gap(point.r)));
        for (double* error : {&point.allowance, &*point.potential.error}) {
            *error = shift > 0 ? std::sqrt(std::max(0.0, *error * *error - shift * shift)) : *error;
        }
    }
    std::vector<double> covariance = methodOf(settings).estimating.covariance(settings, state.work, estimates, own);
    for (std::size_t entry = 0; entry < covariance.size(); ++entry) {
        covariance[entry] += shifts[entry / shifts.size()] * shifts[entry % shifts.size()];
    }
    return {settings.system, points, covariance};
}

Effort effortOf(const RunState& state, const Estimates& estimates) {
    Effort effort{state.wallSeconds, state.setUpCpuSeconds - state.reservoirCpuSeconds,
                  state.cpuSeconds - state.setUpCpuSeconds, state.work.settingUp() || state.work.current().empty()};
    effort.reservoirSeconds = state.reservoirWallSeconds;
    effort.firstPace = paceOfThisMachine();
    effort.largestError = estimates.largestError;
    for (const Contribution& other : state.pooled) {
        effort.pooledCpuSeconds += other.cpuSeconds - other.setUpCpuSeconds;
    }
    const auto sweepsOf = [&state](const auto& unit) {
        return static_cast<double>(unit->moves().trials()) / static_cast<double>(state.settings.trialsPerSweep());
    };
    for (const auto& unit : state.work.setUp) {
        effort.setUpSweeps += sweepsOf(unit);
    }
    for (std::size_t i = 0; i < state.work.production.size(); ++i) {
        const double made = sweepsOf(state.work.production[i]);
        effort.productionSweeps += made;
        effort.sweepsLeftInRound += std::max(0.0, static_cast<double>(state.roundEnds[i]) - made);
    }
    return effort;
}

} // namespace

void checkHasWork(const RunState& state) {
    if (state.recorded) {
        throw InputError("",
                         "This run has lost its checkpoint, so only its settings and its table of W are left. A new "
                         "run with those settings and their seed repeats it.");
    }
}

Units unitsServing(const RunState& state, double r) {
    const UnitsBySeparation units(state.work.current(), std::nullopt);
    const Units& own = units.at(methodOf(state.settings).showing.servingSeparation(state.settings, r));
    Units serving = own.empty() ? units.at(farApart) : own;
    for (auto& unit : serving) {
        unit = unit->phase() == Phase::waiting ? unit->filled(state.settings) : unit;
    }
    return serving;
}

std::optional<double> secondsPerSweep(const RunState& state) {
    const Effort effort = effortOf(state, {});
    const bool producing = !state.work.production.empty();
    const double seconds = producing ? state.cpuSeconds - state.setUpCpuSeconds : effort.setUpCpuSeconds;
    const double sweeps = producing ? effort.productionSweeps : effort.setUpSweeps;
    return seconds > 0 && sweeps > 0 ? std::optional(seconds / sweeps) : std::nullopt;
}

std::vector<Contribution> contributionsOf(const RunState& state) {
    const Settings& settings = state.settings;
    const Estimates estimates = ownEstimates(state);
    const MeasuredCurve curve = ownCurve(state, estimates);
    std::vector<Contribution> pool{{{settings.method, settings.seed},
                                    settings.tuning.probe,
                                    state.cpuSeconds,
                                    state.setUpCpuSeconds,
                                    estimates,
                                    curve.gaps(),
                                    curve.covariance()}};
    pool.insert(pool.end(), state.pooled.begin(), state.pooled.end());
    return pool;
}

Estimates estimatesOf(const RunState& state) {
    if (state.recorded) {
        return *state.recorded;
    }
    return state.pooled.empty() ? ownEstimates(state) : pooledEstimates(contributionsOf(state));
}

MeasuredCurve curveOf(const RunState& state, const Estimates& estimates) {
    if (state.recorded) {
        return {state.settings.system, {}, {}}; // the covariance of its points is not on record
    }
    if (state.pooled.empty()) {
        return ownCurve(state, estimates);
    }
    const System& system = state.settings.system;
    const std::vector<PointEstimate> points = MeasuredCurve::usable(system, estimates.points);
    return {system, points, pooledCovariance(system, contributionsOf(state), points)};
}

Report reportOn(const RunState& state) {
    Report report{state.settings, estimatesOf(state), {}};
    Progress& progress = report.progress;
    progress.outcome = state.outcome;
    progress.settingUp = state.work.settingUp() || needsReservoir(state.settings);
    progress.measuresReservoir = needsReservoir(state.settings);
    progress.stallReason = state.refusal;
    progress.wallSeconds = state.wallSeconds;
    progress.cpuSeconds = state.cpuSeconds;
    progress.setUpCpuSeconds = state.setUpCpuSeconds;
    for (const Contribution& other : state.pooled) {
        report.pooled.push_back(other.contributor);
        progress.cpuSeconds += other.cpuSeconds;
        progress.setUpCpuSeconds += other.setUpCpuSeconds;
    }
    for (const auto& unit : state.work.current()) {
        if (progress.stallReason.empty()) {
            progress.stallReason = unit->stallReason();
        }
    }
    if (!state.recorded) {
        progress.forecast = forecastOf(state.settings, effortOf(state, report.estimates));
    }
    if (state.outcome == Outcome::unfinished) {
        progress.secondsLeft = progress.forecast.toEnd;
        progress.fraction = state.wallSeconds > 0 ? state.wallSeconds / (state.wallSeconds + *progress.secondsLeft) : 0;
    } else {
        progress.fraction = 1;
    }
    return report;
}

} // namespace depletion
