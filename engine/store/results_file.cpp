#include "engine/store/results_file.h"

#include "engine/base/files.h"
#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/results/virial.h"
#include "engine/run/comparison.h"
#include "engine/run/study.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"
#include "engine/store/json.h"

#include <fmt/format.h>

namespace depletion {
namespace {

constexpr int resultsFormat = 1;

const char* nameOf(Outcome outcome) {
    switch (outcome) {
    case Outcome::errorMet:
        return "error";
    case Outcome::secondsSpent:
        return "seconds";
    case Outcome::sweepsSpent:
        return "sweeps";
    case Outcome::stalled:
        return "stalled";
    case Outcome::unfinished:
        break;
    }
    return "unfinished";
}

void addSampling(Json& json, const PointEstimate& point) {
    json["phase"] = describe(point.phase);
    json["round_trips"] = point.roundTrips ? Json(*point.roundTrips) : Json();
    json["sweeps"] = point.sweeps;
    json["diagnostics"] = Json::object();
    for (const Diagnostic& diagnostic : point.diagnostics) {
        json["diagnostics"][diagnostic.key] = diagnostic.value;
    }
}

void addOutcome(Json& json, const Report& report) {
    const std::optional<double> target = report.settings.budget.error;
    json["cpu_seconds"] = report.progress.cpuSeconds;
    json["set_up_cpu_seconds"] = report.progress.setUpCpuSeconds;
    json["wall_seconds"] = report.progress.wallSeconds;
    json["ended_by"] = nameOf(report.progress.outcome);
    json["message"] = describeOutcome(report);
    json["converged"] = report.estimates.converged();
    json["error_met"] =
        target ? Json(report.estimates.converged() && *report.estimates.largestError <= *target) : Json();
}

/// Where the settings do not tell it.
void addReservoir(Json& json, const Solvent& solvent) {
    if (solvent.measured || (solvent.givenActivity && !solvent.soft())) {
        json["reservoir"] = {{"eta", solvent.eta},
                             {"eta_error", solvent.measured ? solvent.eta * solvent.measured->densityError : 0},
                             {"activity", solvent.activity()},
                             {"pressure", solvent.pressure()},
                             {"decay_length", solvent.decayLength()}};
    }
}

std::optional<ReservoirMeasurement> reservoirIn(const Json& json) {
    const Json own = json.value("reservoir", Json::object());
    if (own.value("eta_error", 0.0) <= 0) {
        return std::nullopt;
    }
    const double eta = own.at("eta");
    return {
        {eta, own.at("activity"), own.at("pressure"), own.at("decay_length"), own.at("eta_error").get<double>() / eta}};
}

void addQuantities(Json& json, const Report& report) {
    for (const Quantity& quantity : report.estimates.quantities) {
        json[quantity.key] = toJson(quantity.estimate);
    }
}

Json runJson(const Report& report) {
    Json json = newResults();
    json["settings"] = toJson(chosenValues(report.settings));
    json["automatic"] = report.settings.automatic;
    addOutcome(json, report);
    addReservoir(json, report.settings.system.solvent);
    addQuantities(json, report);
    for (const Contributor& other : report.pooled) {
        json["pooled_with"].push_back({{"method", other.method}, {"seed", other.seed}});
    }
    if (const auto& far = report.estimates.far) {
        json["ln_p_far"] = toJson(far->logInsertionProbability);
        addSampling(json["ln_p_far"], *far);
    }
    for (const PointEstimate& point : report.estimates.points) {
        Json entry{{"r", point.r},
                   {"W", orNull(point.potential.value)},
                   {"error", orNull(point.potential.error)},
                   {"converged", point.potential.converged()},
                   {"gap", report.settings.system.gap(point.r)}};
        if (report.estimates.far) {
            entry["ln_p"] = toJson(point.logInsertionProbability);
        }
        addSampling(entry, point);
        json["points"].push_back(std::move(entry));
    }
    return json;
}

std::optional<double> numberIn(const Json& json) {
    return json.is_null() ? std::nullopt : std::optional(json.get<double>());
}

PointEstimate samplingIn(const Json& json, const Json& logarithm) {
    PointEstimate point{.sweeps = json.at("sweeps")};
    if (!logarithm.is_null()) {
        point.logInsertionProbability = {numberIn(logarithm.at("value")), numberIn(logarithm.at("error"))};
    }
    while (point.phase != Phase::stalled && json.at("phase") != describe(point.phase)) {
        point.phase = static_cast<Phase>(static_cast<int>(point.phase) + 1);
    }
    if (!json.at("round_trips").is_null()) {
        point.roundTrips = json.at("round_trips").get<std::int64_t>();
    }
    for (const auto& [key, value] : json.at("diagnostics").items()) {
        std::string label = key;
        std::ranges::replace(label, '_', ' ');
        point.diagnostics.push_back({key, label, numberIn(value).value_or(NAN)});
    }
    return point;
}

Settings settingsIn(const Json& json) {
    Request chosen;
    for (const auto& [key, value] : json.at("settings").items()) {
        if (value.is_array()) {
            chosen[key] = value.get<std::vector<double>>();
        } else {
            chosen[key] = parseSetting(key, value.is_string() ? value.get<std::string>() : value.dump());
        }
    }
    Settings settings = restored(chosen, reservoirIn(json));
    json.at("automatic").get_to(settings.automatic);
    return settings;
}

RunState resultsIn(const Json& json) {
    RunState state{.settings = settingsIn(json),
                   .wallSeconds = json.at("wall_seconds"),
                   .cpuSeconds = json.at("cpu_seconds"),
                   .setUpCpuSeconds = json.at("set_up_cpu_seconds")};
    for (const Outcome outcome : {Outcome::errorMet, Outcome::secondsSpent, Outcome::sweepsSpent, Outcome::stalled}) {
        state.outcome = json.at("ended_by") == nameOf(outcome) ? outcome : state.outcome;
    }
    Estimates& estimates = state.recorded.emplace();
    for (const Json& entry : json.at("points")) {
        PointEstimate& point = estimates.points.emplace_back(samplingIn(entry, entry.value("ln_p", Json())));
        point.r = entry.at("r");
        point.potential = {numberIn(entry.at("W")), numberIn(entry.at("error"))};
    }
    if (json.contains("ln_p_far")) {
        estimates.far = samplingIn(json["ln_p_far"], json["ln_p_far"]);
    }
    if (Quantity virial = virialQuantity(state.settings.system, {}); json.contains(virial.key)) {
        virial.estimate = {numberIn(json[virial.key].at("value")), numberIn(json[virial.key].at("error"))};
        estimates.quantities.push_back(virial);
    }
    estimates.largestError = largestErrorOf(estimates.points);
    const Budget& budget = state.settings.budget;
    if (!std::ranges::equal(estimates.points, state.settings.separations, {}, &PointEstimate::r) ||
        std::ranges::any_of(
            estimates.points,
            [](const PointEstimate& point) { return point.potential.error && !point.potential.value; }) ||
        (state.outcome == Outcome::secondsSpent && !budget.seconds) ||
        (state.outcome == Outcome::sweepsSpent && !budget.sweeps)) {
        throw std::runtime_error("its results do not fit its settings");
    }
    return state;
}

Json comparisonJson(std::span<const Report> reports) {
    const std::vector<Standing> standings = compare(reports);
    Json rows;
    for (std::size_t i = 0; i < reports.size(); ++i) {
        const auto& difference = standings[i].difference;
        rows.push_back({{"method", reports[i].settings.method},
                        {"cpu_seconds", reports[i].progress.cpuSeconds},
                        {"largest_error", orNull(reports[i].estimates.largestError)},
                        {"cpu_seconds_to_0.1_kT", orNull(standings[i].costToTenth)},
                        {"largest_difference_in_errors", difference ? Json(difference->errors) : Json()},
                        {"agrees", difference ? Json(difference->agrees()) : Json()}});
    }
    return rows;
}

Json seriesJson(std::span<const Report> reports) {
    Json json = newResults();
    json["varied"] = variedIn(reports);
    for (const Crossing& crossing : crossingsIn(reports)) {
        Json& entry = json["B2_crossings"].emplace_back();
        for (const StateVariable* variable : variablesIn(variedIn(reports))) {
            entry[std::string(variable->key)] = variable->valueIn(crossing.system);
        }
        entry["eta"] = toJson(crossing.eta);
        entry["message"] = crossing.sentence;
    }
    return json;
}

Json stateJson(const Settings& state) {
    const System& system = state.system;
    const Theories theories(system);
    Json json = newResults();
    json["settings"] = toJson(valuesOf(system));
    addReservoir(json, system.solvent);
    for (const TheorySpec& spec : theoryTable()) {
        const Quantity virial =
            virialQuantity(system, applies(spec.theory, system) ? excessBy(theories, spec.theory) : Estimate());
        json[virial.key][std::string(spec.key)] = orNull(virial.estimate.value);
    }
    for (const double r : state.separations) {
        Json& point = json["points"].emplace_back(Json{{"r", r}, {"gap", system.roundedGap(r)}});
        for (const TheorySpec& spec : theoryTable()) {
            point[std::string(spec.key)] =
                applies(spec.theory, system) ? Json(theories.potential(spec.theory, r)) : Json();
        }
    }
    return json;
}

std::string cell(const std::optional<double>& value) {
    return value ? fmt::format("{}", *value) : "";
}

constexpr std::string_view pointHeader = "r (sigma_b),gap (sigma_s),W (kT),error (kT),converged\n";

std::string pointRow(const System& system, const PointEstimate& point) {
    return fmt::format("{},{:.10g},{},{},{}\n", point.r, system.gap(point.r), cell(point.potential.value),
                       cell(point.potential.error), point.potential.converged());
}

} // namespace

Json newResults() {
    return {{"format", resultsFormat}, {"version", version()}};
}

Json orNull(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

Json toJson(const Estimate& estimate) {
    return {{"value", orNull(estimate.value)}, {"error", orNull(estimate.error)}, {"converged", estimate.converged()}};
}

Json toJson(const Request& values) {
    Json json;
    for (const SettingSpec& spec : settingTable()) {
        if (const auto found = values.find(spec.key); found != values.end()) {
            std::visit(
                [&]<class Value>(const Value& value) {
                    if constexpr (!std::is_same_v<Value, Automatic>) {
                        json[spec.key] = value;
                    }
                },
                found->second);
        }
    }
    return json;
}

std::string version() {
    return DEPLETION_VERSION;
}

std::string resultsJson(const Report& report) {
    return runJson(report).dump(2) + '\n';
}

std::string resultsJson(std::span<const Report> reports) {
    if (reports.size() == 1) {
        return resultsJson(reports.front());
    }
    Json json = seriesJson(reports);
    for (const Report& report : reports) {
        json["runs"].push_back(runJson(report));
    }
    if (variedIn(reports) == "method") {
        json["comparison"] = comparisonJson(reports);
    }
    return json.dump(2) + '\n';
}

std::vector<RunState> readResults(const std::filesystem::path& file) {
    return parseResults(readFile(file, 1'000'000'000), file.string());
}

std::vector<RunState> parseResults(std::string_view bytes, const std::string& source) {
    const std::string text = decodeText(bytes, source);
    try {
        const Json json = Json::parse(text);
        checkFormat(json.at("format"), resultsFormat, "It");
        std::vector<RunState> runs;
        std::ranges::transform(json.value("runs", Json::array({json})), std::back_inserter(runs), resultsIn);
        return runs.empty() ? throw std::runtime_error("it lists no run") : runs;
    } catch (const std::exception& error) {
        throw InputError("", fmt::format("Cannot read {}: {}", source, error.what()));
    }
}

std::string bulkJson(const Report& report) {
    const System& system = report.settings.system;
    Json settings = toJson(chosenValues(report.settings));
    for (const char* key :
         {"method", "q", "coating", "layer", "geometry", "size_a", "r", "subvolume", "subvolume_rate"}) {
        settings.erase(key);
    }
    Json json = newResults();
    json["settings"] = settings;
    json["activity"] = system.solvent.activity();
    addQuantities(json, report);
    for (const Quantity& quantity : report.estimates.quantities) {
        json[quantity.key]["expected"] = orNull(quantity.expected);
    }
    addOutcome(json, report);
    return json.dump(2) + '\n';
}

std::string theoryJson(std::span<const Report> states) {
    if (states.size() == 1) {
        return stateJson(states.front().settings).dump(2) + '\n';
    }
    Json json = seriesJson(states);
    for (const Report& state : states) {
        json["runs"].push_back(stateJson(state.settings));
    }
    return json.dump(2) + '\n';
}

std::vector<const StateVariable*> seriesColumns(std::span<const Report> reports) {
    std::vector<const StateVariable*> columns = variablesIn(variedIn(reports));
    std::erase_if(columns, [](const StateVariable* variable) { return isOneOf(variable->key, "q eta"); });
    return columns;
}

std::string potentialCsv(const Report& report) {
    std::string text(pointHeader);
    for (const PointEstimate& point : report.estimates.points) {
        text += pointRow(report.settings.system, point);
    }
    return text;
}

std::string potentialCsv(std::span<const Report> reports) {
    if (reports.size() == 1) {
        return potentialCsv(reports.front());
    }
    const std::vector<const StateVariable*> further = seriesColumns(reports);
    std::string text = "q,eta,";
    for (const StateVariable* variable : further) {
        text += fmt::format("{},", variable->key);
    }
    text += fmt::format("method,{}", pointHeader);
    for (const Report& report : reports) {
        const System& system = report.settings.system;
        std::string state = fmt::format("{},{},", system.q, system.solvent.eta);
        for (const StateVariable* variable : further) {
            state += fmt::format("{},", variable->valueIn(system));
        }
        for (const PointEstimate& point : report.estimates.points) {
            text += fmt::format("{}{},{}", state, report.settings.method, pointRow(system, point));
        }
    }
    return text;
}

} // namespace depletion
