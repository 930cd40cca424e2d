#include "engine/run/report.h"

#include "engine/settings/task.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

std::string describeErrors(const Estimates& estimates) {
    if (estimates.converged()) {
        return fmt::format("The largest error is {:.2g} kT.", *estimates.largestError);
    }
    const auto open = std::ranges::count_if(estimates.points,
                                            [](const PointEstimate& point) { return !point.potential.converged(); });
    if (estimates.points.size() <= 1) {
        return "The result has not converged.";
    }
    return fmt::format("{} of {} points {} not converged.", open, estimates.points.size(), open == 1 ? "has" : "have");
}

std::string describeTask(const Report& report) {
    const std::string task = describe(*report.settings.task);
    if (succeeded(report)) {
        return fmt::format("Finished {}.", task);
    }
    return report.progress.outcome == Outcome::unfinished
               ? fmt::format("Not finished with {}.", task)
               : fmt::format("The set-up needs more than the limit of {} sweeps.",
                             report.settings.budget.sweeps.value_or(0));
}

} // namespace

bool succeeded(const Report& report) {
    const Progress& progress = report.progress;
    if (report.settings.task) {
        return progress.outcome != Outcome::unfinished && progress.outcome != Outcome::stalled && !progress.settingUp;
    }
    return report.estimates.converged();
}

std::string describeOutcome(const Report& report) {
    const Budget& budget = report.settings.budget;
    const Outcome outcome = report.progress.outcome;
    if (report.settings.task && outcome != Outcome::stalled) {
        return describeTask(report);
    }
    if (!report.pooled.empty() && outcome != Outcome::stalled) {
        return fmt::format("Pooled from {} runs{}. {}", report.pooled.size() + 1,
                           outcome == Outcome::unfinished ? ", and not finished" : "",
                           describeErrors(report.estimates));
    }
    switch (outcome) {
    case Outcome::errorMet:
        if (!budget.error || report.settings.mixture.eta == 0) {
            return "Finished: the result needs no sampling.";
        }
        return fmt::format("Finished: {} is at most {} kT.",
                           report.estimates.quantities.empty() ? "every error" : "the error of μ_ex", *budget.error);
    case Outcome::secondsSpent:
        return fmt::format("Stopped at the limit of {} s. {}", *budget.seconds, describeErrors(report.estimates));
    case Outcome::sweepsSpent:
        return fmt::format("Stopped at the limit of {} sweep{}. {}", *budget.sweeps, *budget.sweeps == 1 ? "" : "s",
                           describeErrors(report.estimates));
    case Outcome::stalled:
        return "Stalled. " + report.progress.stallReason;
    case Outcome::unfinished:
        break;
    }
    return "Not finished. " + describeErrors(report.estimates);
}

} // namespace depletion
