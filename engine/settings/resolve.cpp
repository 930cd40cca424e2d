#include "engine/settings/resolve.h"

#include "engine/base/input_error.h"
#include "engine/methods/method.h"
#include "engine/model/box.h"
#include "engine/settings/automatic.h"
#include "engine/settings/forecast.h"
#include "engine/settings/machine.h"
#include "engine/settings/memory.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/task.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

constexpr double mostSpheres = 1e7;

/// Hands out the checked values of a request, and notes which were left automatic.
class Reader {
public:
    Reader(const Request& request, Settings& settings) : settings_(settings) {
        for (const auto& [key, value] : request) {
            const SettingValue checked = checkedSetting(key, value);
            if (asksForSeveralRuns(key, checked)) {
                throw InputError(key, fmt::format("{} must be one value here, not a list.", key));
            }
            if (!std::holds_alternative<Automatic>(checked) && checked != SettingValue("auto")) {
                given_[key] = checked;
            }
        }
    }

    const Request& given() const { return given_; }

    template <class Value>
    std::optional<Value> find(const std::string& key) const {
        const auto found = given_.find(key);
        return found == given_.end() ? std::nullopt : std::optional(std::get<Value>(found->second));
    }

    /// As given, or the table's default.
    template <class Value>
    Value get(const std::string& key) const {
        return find<Value>(key).value_or(std::get<Value>(parseSetting(key, settingSpec(key).fallback)));
    }

    /// As given, or `automatic`.
    template <class Value>
    Value get(const std::string& key, const Value& automatic) {
        if (!given_.contains(key)) {
            settings_.automatic.insert(key);
        }
        return find<Value>(key).value_or(automatic);
    }

    /// The choices of a setting are listed in the order of its enumeration.
    template <class Enum>
    Enum choice(const std::string& key) const {
        const auto& choices = settingSpec(key).choices;
        return static_cast<Enum>(std::ranges::find(choices, get<std::string>(key), &SettingChoice::name) -
                                 choices.begin());
    }

    Budget budget(const Budget& otherwise) const {
        const Budget budget{find<double>("error"), find<double>("seconds"), find<std::int64_t>("sweeps")};
        return budget == Budget{} ? otherwise : budget;
    }

private:
    Settings& settings_;
    Request given_;
};

template <class Enum>
std::string choiceName(const char* key, Enum value) {
    return settingSpec(key).choices.at(static_cast<std::size_t>(value)).name;
}

std::vector<double> ascending(std::vector<double> separations) {
    std::ranges::sort(separations);
    const auto same = [](double first, double second) { return second - first < 1e-11; };
    separations.erase(std::ranges::unique(separations, same).begin(), separations.end());
    if (separations.size() > mostSeparations) {
        throw InputError("r", fmt::format("r may have at most {} values.", mostSeparations));
    }
    return separations;
}

void readFluid(Reader& reader, Settings& settings) {
    settings.mixture.eta = reader.get<double>("eta");
    settings.mixture.depletant = reader.choice<Depletant>("depletant");
    if (settings.mixture.depletant == Depletant::hard && settings.mixture.eta > densestHardFluid) {
        throw InputError("eta", fmt::format("eta must be a number {}, not {}.", settingSpec("eta").describeRange(),
                                            settings.mixture.eta));
    }
    settings.sampler = reader.choice<Sampler>("sampler");
    settings.seed = reader.find<std::int64_t>("seed").value_or(freshSeed());
    settings.threads = static_cast<int>(reader.get<std::int64_t>("threads", thisMachine().cores));
}

void readBox(Reader& reader, Settings& settings, const std::array<double, 3>& automatic) {
    const auto sides = reader.get("box", std::vector(automatic.begin(), automatic.end()));
    if (sides.size() != 3) {
        throw InputError("box", fmt::format("box must have three sides, not {}.", sides.size()));
    }
    std::ranges::copy(sides, settings.box.begin());

    const char* culprit = settings.automatic.contains("box") ? "q" : "box";
    if (std::ranges::max(sides) / settings.mixture.q > longestBoxSide) {
        throw InputError("box", fmt::format("A side of the box must be at most {} small diameters, which is {:g} σb.",
                                            longestBoxSide, longestBoxSide * settings.mixture.q));
    }
    if (settings.expectedSpheres() > mostSpheres) {
        throw InputError(culprit, fmt::format("The box would hold {:.3g} million small spheres, and the limit is 10 "
                                              "million. Choose a larger q, a lower eta, or a smaller r or box.",
                                              settings.expectedSpheres() / 1e6));
    }
}

bool fits(const Settings& settings) {
    const auto least = methodOf(settings).boxRule(settings).least;
    return std::ranges::equal(settings.box, least, [](double side, double needed) { return side > needed - 1e-9; });
}

void checkBox(const Settings& settings) {
    const BoxRule rule = methodOf(settings).boxRule(settings);
    if (rule.cubic && std::ranges::min(settings.box) != std::ranges::max(settings.box)) {
        throw InputError("box", fmt::format("box must be a cube for the method {}.", settings.method));
    }
    if (!fits(settings)) {
        throw InputError("box", fmt::format("box must be at least {:g} σb for r = {}, or a big sphere would feel a "
                                            "periodic image. It is {} σb.",
                                            fmt::join(rule.least, " × "), settings.separations.back(),
                                            fmt::join(settings.box, " × ")));
    }
}

void checkErrorIsInReach(const Settings& settings) {
    const double floor = methodOf(settings).errorFloor(settings);
    if (settings.budget.error && *settings.budget.error < 1.2 * floor) {
        throw InputError(
            "error",
            fmt::format(
                "error must be at least {:.2g} here, since W is measured up to a gap of {}, in steps of {}. For "
                "less, start a run that asks for it, with far_gap and grid_step automatic.",
                1.25 * floor, settings.farGap, settings.gridStep));
    }
}

/// The first of the given settings that the method has no use for.
std::optional<std::string> firstUnused(const Request& given, std::string_view method) {
    for (const auto& [key, value] : given) {
        if (!settingSpec(key).usedBy(method)) {
            return key;
        }
    }
    return std::nullopt;
}

/// An automatic grid is fitted to the error asked for, or else to `targetError`.
Settings readSettings(std::string_view method, const Request& request, std::optional<double> targetError = {}) {
    Settings settings;
    Reader reader(request, settings);
    settings.method = reader.get("method", std::string(method));
    settings.mixture.q = reader.get<double>("q");
    readFluid(reader, settings);
    const Budget budget = reader.budget({.error = 0.1, .seconds = 600});
    settings.budget.error = budget.error ? budget.error : targetError;
    if (request.contains("task")) {
        settings.task = parseTask(formatSetting(request.at("task")));
    }
    settings.probe = reader.choice<Probe>("probe");
    settings.weights = reader.get<std::string>("weights") == "on";
    settings.separations = ascending(reader.get("r", automaticSeparations(settings.mixture)));
    settings.stageAcceptance = reader.get("stage_acceptance", 0.2);
    settings.surface = reader.choice<Surface>("surface");
    settings.gridStep = reader.get("grid_step", methodOf(settings).automaticGridStep(settings));
    settings.farGap = reader.get("far_gap", methodOf(settings).automaticFarGap(settings));
    settings.budget = budget;
    settings.capAngle = reader.get("cap_angle", 90.0);

    readBox(reader, settings, methodOf(settings).boxRule(settings).automatic);
    checkBox(settings);
    settings.subvolume = reader.get("subvolume", automaticSubvolume(settings));
    settings.subvolumeRate = reader.get("subvolume_rate", automaticSubvolumeRate(settings));
    settings.weightInterval = reader.get("weight_interval", automaticWeightInterval(settings));
    settings.replicas =
        static_cast<int>(reader.get<std::int64_t>("replicas", methodOf(settings).automaticReplicas(settings)));
    std::erase_if(settings.automatic, [method](const std::string& key) { return !settingSpec(key).usedBy(method); });
    return settings;
}

/// Less is better. First comes the error that the time buys, down to the one asked for; then the time that it takes.
std::pair<double, double> meritOf(Settings settings) {
    // A forecast may be short by half, and no error bar at all is the worst answer.
    constexpr double margin = 3;
    Budget& budget = settings.budget;
    if (budget.error || budget.sweeps) {
        settings.threads = 2; // such a run has the same numbers on any machine
        budget = {budget.error.value_or(0.05), budget.sweeps ? std::nullopt : budget.seconds};
    }
    settings.task.reset();
    const Forecast forecast = forecastOf(settings);
    if (budget.seconds && margin * forecast.toErrorBars > *budget.seconds) {
        // If not even luck would do, what counts is how long it takes when it is given more time.
        const bool hopeless = forecast.toErrorBars > margin * *budget.seconds && forecast.toError;
        return {hopeless ? 2e9 : 1e9, hopeless ? *forecast.toError : forecast.toErrorBars};
    }
    const bool meetsError = forecast.toError && *forecast.toError <= forecast.toEnd;
    return {meetsError ? 0 : forecast.errorAtEnd.value_or(1e9), forecast.toEnd};
}

Settings resolveFor(std::string_view method, const Request& request, const Request& given) {
    if (const auto key = firstUnused(given, method)) {
        throw InputError(*key, fmt::format("The method {} does not use the setting {}.", method, *key));
    }
    const bool onlyTime = given.contains("seconds") && budgetOf(given).size() == 1;
    Settings settings = readSettings(method, request, onlyTime ? std::optional(0.15) : std::nullopt);
    checkErrorIsInReach(settings);
    checkMemory({&settings, 1});
    // A finer grid allows a smaller error, and takes longer to give any.
    for (double targetError = 0.1; onlyTime && settingSpec("far_gap").usedBy(method) && targetError > 0.005;
         targetError /= 2) {
        try {
            const Settings finer = readSettings(method, request, targetError);
            checkMemory({&finer, 1});
            settings = std::min(settings, finer, [](auto& one, auto& other) { return meritOf(one) < meritOf(other); });
        } catch (const InputError&) {
            break; // it does not fit the box, or the memory
        }
    }
    return settings;
}

/// Of the methods that use every setting given and accept its value, the one that does best within the budget.
Settings resolveBest(const Request& request, const Request& given) {
    std::optional<Settings> best;
    std::pair<double, double> bestMerit;
    std::optional<InputError> refusal;
    for (const RegisteredMethod& candidate : registeredMethods()) {
        if (firstUnused(given, candidate.name)) {
            continue;
        }
        try {
            Settings settings = resolveFor(candidate.name, request, given);
            const std::pair<double, double> merit = meritOf(settings);
            if (candidate.method.objection(settings).empty() && (!best || merit < bestMerit)) {
                best = std::move(settings);
                bestMerit = merit;
            }
        } catch (const InputError& error) {
            refusal = refusal.value_or(error);
        }
    }
    if (best) {
        return *best;
    }
    if (refusal) {
        throw InputError(*refusal);
    }
    std::vector<std::string> particular;
    for (const auto& [key, value] : given) {
        if (!settingSpec(key).methods.empty()) {
            particular.push_back(key);
        }
    }
    throw InputError("method", fmt::format("No method uses all of the settings {}.", fmt::join(particular, ", ")));
}

/// An automatic value that would now be chosen differently becomes a given one.
void pinChangedChoices(Settings& settings) {
    const Request chosen = chosenValues(settings);
    for (const SettingSpec& spec : settingTable()) {
        if (!settings.automatic.contains(spec.key)) {
            continue;
        }
        try {
            if (chosenValues(resolve(givenValues(settings))).at(spec.key) != chosen.at(spec.key)) {
                settings.automatic.erase(spec.key);
            }
        } catch (const InputError&) {
            settings.automatic.erase(spec.key);
        }
    }
}

} // namespace

Settings resolve(const Request& request) {
    Settings unused;
    const Reader reader(request, unused);
    const std::optional<std::string> method = reader.find<std::string>("method");
    return method ? resolveFor(*method, request, reader.given()) : resolveBest(request, reader.given());
}

Settings restored(const Request& values) {
    return readSettings(std::get<std::string>(checkedSetting("method", values.at("method"))), values);
}

Settings resolveBulk(const Request& request) {
    Settings settings;
    settings.method = bulkMethodName;
    Reader reader(request, settings);
    readFluid(reader, settings); // q stays 1, so the box is in σs
    readBox(reader, settings, {10, 10, 10});
    if (std::ranges::min(settings.box) < 3) {
        throw InputError("box", "Each side of the reservoir's box must be at least 3 small diameters.");
    }
    settings.replicas = static_cast<int>(reader.get<std::int64_t>("replicas", 4));
    settings.budget = reader.budget({.error = 0.0005, .seconds = 600});
    checkFitsThisMachine({&settings, 1});
    return settings;
}

Settings resolveState(const Request& request) {
    Settings settings;
    Reader reader(request, settings);
    settings.mixture.q = reader.get<double>("q");
    readFluid(reader, settings);
    settings.separations = ascending(reader.get("r", automaticSeparations(settings.mixture)));
    return settings;
}

Settings extended(const Settings& settings, const Request& changes) {
    Settings result = settings;
    const Reader reader(changes, result);
    for (const auto& [key, value] : changes) {
        if (key != "r" && key != "threads" && !budgetOf(changes).contains(key)) {
            throw InputError(
                key, fmt::format("A run cannot go on with another value of {}. Start a new run for that.", key));
        }
    }
    result.budget = reader.budget(settings.budget);

    if (const auto threads = reader.find<std::int64_t>("threads")) {
        result.threads = static_cast<int>(*threads);
        result.automatic.erase("threads");
    } else if (changes.contains("threads") || result.automatic.contains("threads")) {
        result.threads = thisMachine().cores; // the run may have moved to another machine
        result.automatic.insert("threads");
    }

    for (const double r : reader.find<std::vector<double>>("r").value_or(std::vector<double>())) {
        const auto next = std::ranges::lower_bound(settings.separations, r - 1e-11);
        if (next == settings.separations.end() || *next > r + 1e-11) {
            result.separations.push_back(r);
        }
    }
    result.separations = ascending(result.separations);
    if (result.task) {
        checkLimitIsSweeps(chosenValues(result), "A task");
        if (result.budget.sweeps < settings.budget.sweeps) {
            throw InputError("sweeps",
                             fmt::format("A task cannot take fewer sweeps than its {}, since it may have made "
                                         "them already.",
                                         settings.budget.sweeps.value_or(0)));
        }
        if (result.separations != settings.separations) {
            throw InputError("r", "A task cannot take further separations. Merge the shares, and add them then.");
        }
    }
    if (!fits(result)) {
        throw InputError("r", fmt::format("r = {} does not fit this run's box of {} σb. Start a new run for it.",
                                          result.separations.back(), fmt::join(result.box, " × ")));
    }
    checkErrorIsInReach(result);
    checkMemory({&result, 1});
    checkFitsThisMachine({&result, 1});
    pinChangedChoices(result);
    return result;
}

Request resolvedValues(const Settings& settings) {
    Request values{{"method", settings.method},
                   {"q", settings.mixture.q},
                   {"eta", settings.mixture.eta},
                   {"depletant", choiceName("depletant", settings.mixture.depletant)},
                   {"r", settings.separations},
                   {"probe", choiceName("probe", settings.probe)},
                   {"sampler", choiceName("sampler", settings.sampler)},
                   {"weights", settings.weights ? "on" : "off"},
                   {"box", std::vector(settings.box.begin(), settings.box.end())},
                   {"subvolume", settings.subvolume},
                   {"subvolume_rate", settings.subvolumeRate},
                   {"weight_interval", settings.weightInterval},
                   {"stage_acceptance", settings.stageAcceptance},
                   {"grid_step", settings.gridStep},
                   {"far_gap", settings.farGap},
                   {"cap_angle", settings.capAngle},
                   {"surface", choiceName("surface", settings.surface)},
                   {"replicas", std::int64_t{settings.replicas}},
                   {"seed", settings.seed},
                   {"threads", std::int64_t{settings.threads}}};
    const auto addLimit = [&values](const char* key, const auto& limit) {
        if (limit) {
            values[key] = *limit;
        }
    };
    addLimit("error", settings.budget.error);
    addLimit("seconds", settings.budget.seconds);
    addLimit("sweeps", settings.budget.sweeps);
    if (settings.task) {
        values["task"] = nameOf(*settings.task);
    }
    if (!settingSpec("grid_step").usedBy(settings.method)) {
        values.erase("grid_step");
        values.erase("far_gap");
    }
    return values;
}

Request chosenValues(const Settings& settings) {
    Request values = resolvedValues(settings);
    std::erase_if(values, [&](const auto& entry) { return !settingSpec(entry.first).usedBy(settings.method); });
    return values;
}

Request givenValues(const Settings& settings) {
    Request values = chosenValues(settings);
    for (auto& [key, value] : values) {
        if (settings.automatic.contains(key)) {
            value = Automatic{};
        }
    }
    return values;
}

} // namespace depletion
