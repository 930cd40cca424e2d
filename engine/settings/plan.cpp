#include "engine/settings/plan.h"

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/methods/method.h"
#include "engine/settings/automatic.h"
#include "engine/settings/memory.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/task.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace depletion {
namespace {

constexpr std::size_t mostStates = 100;

bool isVaried(const Request& request, const std::string& key) {
    return request.contains(key) && asksForSeveralRuns(key, checkedSetting(key, request.at(key)));
}

Plan planSeries(const Request& request, const std::string& key) {
    const auto& list = std::get<std::vector<double>>(request.at(key));
    const std::set<double> values(list.begin(), list.end());
    if (values.size() > mostStates) {
        throw InputError(key, fmt::format("A series may have at most {} values of {}.", mostStates, key));
    }
    Plan plan;
    for (const double value : values) {
        plan.runs.push_back(resolve(overridden(request, {{key, value}})));
    }
    return plan;
}

Settings resolveCompared(Request request, const std::string& method) {
    request["method"] = method;
    std::erase_if(request, [&](const auto& setting) { return !settingSpec(setting.first).usedBy(method); });
    return resolve(request);
}

/// Leaves out the methods that refuse the settings, or that would only stall.
Plan planEveryMethod(const Request& request) {
    Plan plan;
    std::optional<InputError> refusal;
    for (const Method& method : registeredMethods()) {
        std::string objection;
        try {
            const Settings settings = resolveCompared(request, std::string(method.name));
            objection = method.planning.objection(settings);
            if (objection.empty()) {
                plan.runs.push_back(settings);
                continue;
            }
        } catch (const InputError& error) {
            refusal = refusal.value_or(error);
            objection = error.what();
        }
        plan.notes.push_back(fmt::format("The method {} is left out. {}", method.name, objection));
    }
    if (plan.runs.empty()) {
        throw InputError(refusal.value());
    }
    return plan;
}

Plan planComparison(const Request& request) {
    const auto names = std::get<std::string>(checkedSetting("method", request.at("method")));
    Plan plan;
    if (names == everyMethod) {
        plan = planEveryMethod(request);
    } else {
        for (const std::string_view name : split(names, ",")) {
            plan.runs.push_back(resolveCompared(request, std::string(name)));
        }
    }
    for (const auto& [key, value] : request) {
        std::vector<std::string> without;
        for (const Settings& run : plan.runs) {
            if (isGiven(request, key) && !settingSpec(key).usedBy(run.method)) {
                without.push_back(run.method);
            }
        }
        if (without.size() == plan.runs.size()) {
            throw InputError(key, fmt::format("None of the methods compared uses the setting {}.", key));
        }
        if (!without.empty()) {
            plan.notes.push_back(fmt::format("The setting {} is dropped for {}.", key, fmt::join(without, ", ")));
        }
    }
    return plan;
}

} // namespace

Plan planOf(const Request& request) {
    Plan plan = planElsewhere(request);
    checkFitsThisMachine(plan.runs);
    return plan;
}

Plan planElsewhere(const Request& request) {
    checkTask(request);
    std::vector<std::string> varied;
    for (const SettingSpec& spec : settingTable()) {
        if (isVaried(request, spec.key)) {
            varied.push_back(spec.key);
        }
    }
    if (varied.empty()) {
        return {{resolve(request)}};
    }
    if (varied.size() > 1) {
        throw InputError(varied[1], fmt::format("Only one of {} and {} may be a list.", varied[0], varied[1]));
    }
    const Request seeded = isGiven(request, "seed") ? request : overridden(request, {{"seed", freshSeed()}});
    Plan plan = varied.front() == "method" ? planComparison(seeded) : planSeries(seeded, varied.front());
    checkMemory(plan.runs);
    return plan;
}

std::string describeMember(const Settings& run, const std::string& varied) {
    if (const StateVariable* variable = stateVariable(varied)) {
        return variable->describeIn(run.system);
    }
    return std::ranges::find(settingSpec("method").choices, run.method, &SettingChoice::name)->label;
}

Request givenValues(std::span<const Settings> runs) {
    const std::string varied = variedIn(runs);
    std::map<std::string, std::vector<SettingValue>> all;
    for (const Settings& run : runs) {
        for (const auto& [key, value] : givenValues(run)) {
            all[key].push_back(value);
        }
    }
    Request request;
    for (const auto& [key, values] : all) {
        // In a series, `auto` may have picked methods that do not use it.
        const bool shared = values.size() == runs.size() || varied == "method";
        if (shared && std::ranges::count(values, values.front()) == std::ssize(values)) {
            request[key] = values.front();
        }
    }
    std::vector<std::string> methods;
    std::vector<double> states;
    for (const Settings& run : runs) {
        methods.push_back(run.method);
        states.push_back(stateVariable(varied) ? stateVariable(varied)->valueIn(run.system) : 0);
    }
    if (!varied.empty()) {
        request[varied] = varied == "method" ? SettingValue(fmt::format("{}", fmt::join(methods, ","))) : states;
    }
    return request;
}

} // namespace depletion
