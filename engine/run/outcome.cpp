#include "engine/run/outcome.h"

#include "engine/methods/method.h"
#include "engine/settings/forecast.h"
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

/// Of a run that has met a limit. What follows from sweeps is said in sweeps, which is the same on any machine.
std::string describeRest(const Report& report) {
    const Budget& budget = report.settings.budget;
    const Forecast& forecast = report.progress.forecast;
    const bool converged = report.estimates.converged();
    if (report.progress.outcome == Outcome::sweepsSpent) {
        return converged ? ""
                         : fmt::format(" About {} sweeps in all should do.",
                                       std::max(2 * *budget.sweeps, sweepsToReach(report.settings, 100)));
    }
    if (!converged) {
        return forecast.toErrorBars > 0 ? fmt::format(" That needs {} more.", describeDuration(forecast.toErrorBars))
                                        : "";
    }
    return budget.error && forecast.toError && *report.estimates.largestError > *budget.error
               ? fmt::format(" To get to {} kT needs {} more.", *budget.error, describeDuration(*forecast.toError))
               : "";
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

std::string describeDelay(const Report& report) {
    const std::optional<double> target = report.settings.budget.error;
    const std::vector<PointEstimate>& points = report.estimates.points;
    const auto errorOf = [](const PointEstimate& point) { return point.potential.error; };
    const auto open = std::ranges::count(points, std::optional<double>(), errorOf);
    if (report.progress.outcome != Outcome::unfinished || !target || open == std::ssize(points) ||
        errorOf(std::ranges::max(points, {}, errorOf)) > target) {
        return {};
    }
    if (open > 0) {
        return fmt::format("{} point{} no error bar yet", open, open == 1 ? " has" : "s have");
    }
    return "finishing the round, so as not to stop on a lucky error";
}

std::string describeOutcome(const Report& report) {
    const Budget& budget = report.settings.budget;
    const Outcome outcome = report.progress.outcome;
    if (!report.estimates.verdict.empty() && outcome != Outcome::unfinished) {
        return report.estimates.verdict;
    }
    if (report.progress.measuresReservoir && outcome != Outcome::unfinished) {
        return outcome == Outcome::stalled
                   ? "Refused. " + report.progress.stallReason
                   : fmt::format("Stopped at the limit of {} s, while still measuring the reservoir. That starts "
                                 "afresh, so give it its time in one go.",
                                 budget.seconds.value_or(0));
    }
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
        if (!budget.error || !needsSampling(report.settings)) {
            return "Finished: the result needs no sampling.";
        }
        return fmt::format("Finished: {} is at most {} kT.",
                           report.settings.method == bulkMethodName ? "the error of μ_ex" : "every error",
                           *budget.error);
    case Outcome::secondsSpent:
        return fmt::format("Stopped at the limit of {} s. {}{}", *budget.seconds, describeErrors(report.estimates),
                           describeRest(report));
    case Outcome::sweepsSpent:
        return fmt::format("Stopped at the limit of {} sweep{}. {}{}", *budget.sweeps, *budget.sweeps == 1 ? "" : "s",
                           describeErrors(report.estimates), describeRest(report));
    case Outcome::stalled:
        return "Stalled. " + report.progress.stallReason;
    case Outcome::unfinished:
        break;
    }
    return "Not finished. " + describeErrors(report.estimates);
}

} // namespace depletion
