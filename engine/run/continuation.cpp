#include "engine/run/continuation.h"

#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Half the error takes four times the work, so the other limits make room for that.
Request largerBudget(const Budget& budget, Outcome outcome) {
    const bool halveError = outcome == Outcome::errorMet;
    const int factor = halveError ? 4 : 2;
    Request larger;
    if (budget.error) {
        larger["error"] = std::max(*budget.error / (halveError ? 2 : 1), settingSpec("error").lowest);
    }
    if (budget.seconds) {
        larger["seconds"] = std::min(*budget.seconds * factor, settingSpec("seconds").highest);
    }
    if (budget.sweeps) {
        larger["sweeps"] = std::min(*budget.sweeps * factor, static_cast<std::int64_t>(settingSpec("sweeps").highest));
    }
    return larger;
}

} // namespace

std::vector<double> addedSeparations(const Settings& settings, std::vector<double> separations) {
    std::erase_if(separations, [&](double r) {
        return std::ranges::any_of(settings.separations, [r](double known) { return std::abs(known - r) < 1e-9; });
    });
    return separations;
}

Request asRequest(const Settings& settings, std::vector<double> separations, bool byGap) {
    for (double& r : byGap ? std::span(separations) : std::span<double>()) {
        r = settings.system.roundedGap(r);
    }
    return {{byGap ? "gap" : "r", separations}};
}

Request essentials(Request request) {
    std::erase_if(request, [](const auto& setting) {
        const auto& [key, value] = setting;
        const SettingSpec& spec = settingSpec(key);
        const bool defaultChoice =
            spec.kind == SettingKind::choice && (value == SettingValue(spec.fallback) || value == SettingValue("auto"));
        return key == "preset" || key == "out" || defaultChoice || std::holds_alternative<Automatic>(value);
    });
    for (const SettingSpec& spec : settingTable()) {
        if (spec.kind != SettingKind::choice && !spec.fallback.empty()) {
            request.try_emplace(spec.key, parseSetting(spec.key, spec.fallback));
        }
    }
    for (const char* key : {"size_a", "layer"}) {
        if (request.at(key) == parseSetting(key, settingSpec(key).fallback)) {
            request.erase(key);
        }
    }
    if (request.contains("activity")) {
        request.erase("eta");
    }
    return request;
}

bool sameMeasurement(const Request& a, const Request& b) {
    const auto fixedPart = [](Request request) {
        for (const char* key : {"error", "seconds", "sweeps", "threads", "r", "gap"}) {
            request.erase(key);
        }
        return request;
    };
    return fixedPart(a) == fixedPart(b);
}

Continuation continuation(const Report& report, const Request& asked, const Request& form) {
    const Outcome outcome = report.progress.outcome;
    const bool related = sameMeasurement(asked, form);
    Continuation next;
    if (related && budgetOf(form) != budgetOf(asked)) {
        next.changes = budgetOf(form);
        next.description = "Go on to the budget in the form";
    }
    if (auto separations = addedSeparations(report.settings, related ? separationsIn(form, report.settings.system)
                                                                     : std::vector<double>());
        !separations.empty()) {
        next.description = std::string(next.changes.empty() ? "Go on" : "Go on to the budget in the form,") +
                           " with the added separations";
        std::ranges::copy(report.settings.separations, std::back_inserter(separations));
        std::ranges::sort(separations);
        next.changes.merge(asRequest(report.settings, separations, isGiven(form, "gap")));
        // The clock has run out, and would leave no time for them.
        if (outcome == Outcome::secondsSpent && budgetOf(next.changes).empty()) {
            next.changes.merge(largerBudget(report.settings.budget, outcome));
        }
    }
    if (next.changes.empty()) {
        if (outcome == Outcome::unfinished || outcome == Outcome::stalled) {
            return {};
        }
        next.changes = largerBudget(report.settings.budget, outcome);
        next.description = outcome == Outcome::errorMet ? "Go on to half the error" : "Go on to twice the budget";
    }
    if (related && form.contains("threads")) {
        next.changes["threads"] = form.at("threads");
    }
    // A new budget takes the place of the old one as a whole, as it does in the run.
    next.request = asked;
    if (!budgetOf(next.changes).empty()) {
        std::erase_if(next.request,
                      [old = budgetOf(asked)](const auto& setting) { return old.contains(setting.first); });
    }
    next.request = overridden(next.request, next.changes);
    return next;
}

} // namespace depletion
