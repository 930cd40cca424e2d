#include "engine/settings/resolve.h"

#include "engine/base/input_error.h"
#include "engine/methods/method.h"
#include "engine/model/box.h"
#include "engine/settings/automatic.h"
#include "engine/settings/forecast.h"
#include "engine/settings/limits.h"
#include "engine/settings/machine.h"
#include "engine/settings/memory.h"
#include "engine/settings/potentials.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/task.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

using Measured = std::optional<ReservoirMeasurement>;

/// Checked, and without those that are left automatic.
Request givenIn(const Request& request) {
    Request given;
    for (const auto& [key, value] : request) {
        const SettingValue checked = checkedSetting(key, value);
        if (asksForSeveralRuns(key, checked)) {
            throw InputError(key, fmt::format("{} must be one value here, not a list.", key));
        }
        if (!std::holds_alternative<Automatic>(checked) && checked != SettingValue("auto")) {
            given[key] = checked;
        }
    }
    return given;
}

void checkCombination(const Request& given) {
    if (given.contains("r") && given.contains("gap")) {
        throw InputError("gap", "Give r or gap, not both: they are two ways to name the same separations.");
    }
    if (given.contains("eta") && given.contains("activity")) {
        throw InputError("activity", "Give eta or activity, not both: each follows from the other.");
    }
    if (given.contains("size_a") && given.contains("geometry") &&
        given.at("geometry") == SettingValue(nameOf(Geometry::wall))) {
        throw InputError("size_a", "A wall has no size. Remove size_a, or choose the geometry pair.");
    }
}

/// Stores the values that are given, and the defaults of the others.
void storeGiven(const Request& given, Settings& settings) {
    settings.seed = freshSeed();
    for (const SettingSpec& spec : settingTable()) {
        if (spec.place.store && (given.contains(spec.key) || !spec.fallback.empty())) {
            spec.place.store(
                spec, given.contains(spec.key) ? given.at(spec.key) : parseSetting(spec.key, spec.fallback), settings);
        }
    }
    Solvent& solvent = settings.system.solvent;
    solvent.depletant = potentialIn(given, "depletant");
    solvent = solvent.givenActivity ? Solvent::atActivity(*solvent.givenActivity, solvent.depletant) : solvent;
    settings.system.coating = potentialIn(given, "coating");
}

/// Makes the automatic choices among these `keys`, or among all, and checks each value in turn.
void complete(const Request& given, Settings& settings, const std::set<std::string_view>& keys = {}) {
    settings.separations = ascending(settings.separations);
    for (const SettingSpec& spec : settingTable()) {
        if (!keys.empty() && !keys.contains(spec.key)) {
            continue;
        }
        if (spec.choose != nullptr && !given.contains(spec.key) && !(spec.key == "r" && settings.byGap)) {
            spec.place.store(spec, spec.choose(settings), settings);
            settings.automatic.insert(spec.key);
        }
        if (spec.check != nullptr) {
            spec.check(settings);
        }
    }
}

/// A budget is replaced as a whole.
Budget budgetIn(const Request& given, const Budget& otherwise) {
    Settings limits;
    storeGiven(budgetOf(given), limits);
    return limits.budget == Budget{} ? otherwise : limits.budget;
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
Settings readSettings(std::string_view method, const Request& given, const Measured& reservoir,
                      std::optional<double> targetError = {}) {
    Settings settings{.method = std::string(method)};
    storeGiven(given, settings);
    settings.system.solvent = settings.system.solvent.with(reservoir);
    if (!given.contains("method")) {
        settings.automatic.insert("method");
    }
    if (given.contains("task")) {
        settings.task = parseTask(formatSetting(given.at("task")));
    }
    const Budget budget = budgetIn(given, {.error = 0.1, .seconds = 600});
    settings.budget = {budget.error ? budget.error : targetError};
    complete(given, settings);
    settings.budget = budget;
    checkBox(settings);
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

Settings resolveFor(std::string_view method, const Request& given, const Measured& reservoir = {}) {
    if (const auto key = firstUnused(given, method)) {
        throw InputError(*key, fmt::format("The method {} does not use the setting {}.", method, *key));
    }
    const bool onlyTime = given.contains("seconds") && budgetOf(given).size() == 1;
    Settings settings = readSettings(method, given, reservoir, onlyTime ? std::optional(0.15) : std::nullopt);
    checkErrorIsInReach(settings);
    checkMemory({&settings, 1});
    // A finer grid allows a smaller error, and takes longer to give any.
    for (double targetError = 0.1; onlyTime && settingSpec("far_gap").usedBy(method) && targetError > 0.005;
         targetError /= 2) {
        try {
            const Settings finer = readSettings(method, given, reservoir, targetError);
            checkMemory({&finer, 1});
            settings = std::min(settings, finer, [](auto& one, auto& other) { return meritOf(one) < meritOf(other); });
        } catch (const InputError&) {
            break; // it does not fit the box, or the memory
        }
    }
    return settings;
}

/// Of the methods that use every setting given and accept its value, the one that does best within the budget.
Settings resolveBest(const Request& given, const Measured& reservoir) {
    std::optional<Settings> best;
    std::pair<double, double> bestMerit;
    std::optional<InputError> refusal;
    for (const Method& candidate : registeredMethods()) {
        if (firstUnused(given, candidate.name)) {
            continue;
        }
        try {
            Settings settings = resolveFor(candidate.name, given, reservoir);
            const std::pair<double, double> merit = meritOf(settings);
            if (candidate.planning.objection(settings).empty() && (!best || merit < bestMerit)) {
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

Settings resolveWith(const Request& request, const Measured& reservoir) {
    const Request given = givenIn(request);
    checkCombination(given);
    return given.contains("method") ? resolveFor(std::get<std::string>(given.at("method")), given, reservoir)
                                    : resolveBest(given, reservoir);
}

/// An automatic value that would now be chosen differently becomes a given one.
void pinChangedChoices(Settings& settings) {
    const Request chosen = chosenValues(settings);
    for (const SettingSpec& spec : settingTable()) {
        if (!settings.automatic.contains(spec.key)) {
            continue;
        }
        try {
            if (chosenValues(resolveWith(givenValues(settings), settings.system.solvent.measured)).at(spec.key) !=
                chosen.at(spec.key)) {
                settings.automatic.erase(spec.key);
            }
        } catch (const InputError&) {
            settings.automatic.erase(spec.key);
        }
    }
}

} // namespace

Settings resolve(const Request& request) {
    return resolveWith(request, {});
}

Settings withReservoir(const Settings& settings, const ReservoirMeasurement& reservoir) {
    if (settings.method == bulkMethodName) {
        Settings bulk = settings;
        bulk.system.solvent = bulk.system.solvent.with(reservoir);
        return bulk;
    }
    Settings known = resolveFor(settings.method, givenIn(givenValues(settings)), reservoir);
    known.automatic = settings.automatic;
    return known;
}

Settings restored(const Request& values, const Measured& reservoir) {
    const Request given = givenIn(values);
    return readSettings(std::get<std::string>(given.at("method")), given, reservoir);
}

Settings bulkOf(const Solvent& solvent) {
    Settings settings{.method = std::string(bulkMethodName), .system = {1, solvent}};
    settings.tuning.box = methodOf(settings).planning.boxRule(settings).automatic;
    return settings;
}

Settings resolveBulk(const Request& request) {
    const Request given = givenIn(request);
    checkCombination(given);
    Settings settings;
    storeGiven(given, settings);
    settings.method = bulkMethodName;
    settings.system = {1, settings.system.solvent}; // so the box is in σs
    settings.budget = budgetIn(given, {.error = 0.0005, .seconds = 600});
    complete(given, settings, {"eta", "box", "replicas", "threads"});
    if (!fits(settings)) {
        throw InputError("box", fmt::format("Each side of the reservoir's box must be at least {:g} small diameters{}.",
                                            methodOf(settings).planning.boxRule(settings).least[0],
                                            settings.system.solvent.soft() ? ", for the range of the potential" : ""));
    }
    if (settings.system.solvent.soft() && settings.tuning.replicas < 2) {
        throw InputError("replicas", "replicas must be at least 2 for soft spheres: one starts empty, and one dense.");
    }
    checkFitsThisMachine({&settings, 1});
    return settings;
}

Settings resolveState(const Request& request) {
    const Request given = givenIn(request);
    checkCombination(given);
    Settings settings;
    storeGiven(given, settings);
    complete(given, settings, {"eta", "size_a", "r"});
    return settings;
}

std::int64_t seedIn(const Request& request) {
    return isGiven(request, "seed") ? std::get<std::int64_t>(checkedSetting("seed", request.at("seed"))) : freshSeed();
}

Settings extended(const Settings& settings, const Request& changes) {
    Settings result = settings;
    const Request given = givenIn(changes);
    checkCombination(given);
    for (const auto& [key, value] : changes) {
        if (key != "r" && key != "gap" && key != "threads" && !budgetOf(changes).contains(key)) {
            throw InputError(
                key, fmt::format("A run cannot go on with another value of {}. Start a new run for that.", key));
        }
    }
    result.budget = budgetIn(given, settings.budget);
    if (given.contains("threads")) {
        result.threads = static_cast<int>(std::get<std::int64_t>(given.at("threads")));
        result.automatic.erase("threads");
    } else if (changes.contains("threads") || result.automatic.contains("threads")) {
        result.threads = thisMachine().cores; // the run may have moved to another machine
        result.automatic.insert("threads");
    }

    for (const double r : separationsIn(given, settings.system)) {
        const auto next = std::ranges::lower_bound(settings.separations, r - 1e-11);
        if (next == settings.separations.end() || *next > r + 1e-11) {
            result.separations.push_back(r);
            result.byGap = result.byGap && given.contains("gap");
        }
    }
    result.separations = ascending(result.separations);
    checkSeparations(result);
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
                                          result.separations.back(), fmt::join(result.tuning.box, " × ")));
    }
    checkErrorIsInReach(result);
    checkMemory({&result, 1});
    checkFitsThisMachine({&result, 1});
    pinChangedChoices(result);
    return result;
}

Request resolvedValues(const Settings& settings) {
    Request values;
    for (const SettingSpec& spec : settingTable()) {
        if (SettingValue value = spec.place.load ? spec.place.load(spec, settings) : Automatic{};
            value != SettingValue()) {
            values[spec.key] = std::move(value);
        }
    }
    if (settings.task) {
        values["task"] = nameOf(*settings.task);
    }
    return values;
}

Request valuesOf(const System& system) {
    Request values = resolvedValues({.system = system});
    std::erase_if(values, [](const auto& entry) { return !isOfSystem(entry.first); });
    return values;
}

std::vector<double> separationsIn(const Request& request, const System& system) {
    if (isGiven(request, "gap")) {
        return separationsAtGaps(system, std::get<std::vector<double>>(request.at("gap")));
    }
    return isGiven(request, "r") ? std::get<std::vector<double>>(request.at("r")) : std::vector<double>();
}

Request chosenValues(const Settings& settings) {
    Request values = resolvedValues(settings);
    std::erase_if(values, [&](const auto& entry) { return !settingSpec(entry.first).usedBy(settings.method); });
    return values;
}

Request givenValues(const Settings& settings) {
    Request values = chosenValues(settings);
    if (settings.byGap) {
        values.erase("r");
    }
    for (auto& [key, value] : values) {
        if (settings.automatic.contains(key)) {
            value = Automatic{};
        }
    }
    return values;
}

} // namespace depletion
