#include "engine/run/traits.h"

#include "engine/model/series.h"
#include "engine/run/continuation.h"
#include "engine/settings/resolve.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {

std::vector<std::string> differingKeys(std::span<const Settings> runs) {
    std::map<std::string, std::vector<SettingValue>, std::less<>> values;
    for (const Settings& run : runs) {
        Request given = essentials(givenValues(run));
        given["method"] = run.method;
        for (const auto& [key, value] : given) {
            values[key].push_back(value);
        }
    }
    for (const char* key : {"r", "gap", "seed", "threads"}) {
        values.erase(key);
    }
    std::vector<std::string> keys;
    for (const SettingSpec& spec : settingTable()) {
        if (const auto all = values.find(spec.key);
            all != values.end() && std::ranges::count(all->second, all->second.front()) < std::ssize(runs)) {
            keys.push_back(spec.key);
        }
    }
    return keys;
}

std::string valueText(const Settings& run, const std::string& key) {
    if (const StateVariable* variable = stateVariable(key)) {
        return fmt::to_string(variable->valueIn(run.system));
    }
    const Request values = chosenValues(run);
    if (!values.contains(key)) {
        return key == "geometry" ? nameOf(run.system.geometry) : "none";
    }
    if (const auto* rows = std::get_if<std::vector<double>>(&values.at(key));
        rows && settingSpec(key).kind == SettingKind::table) {
        return fmt::format("{} rows from u = {:.3g}", rows->size() / 2, rows->at(1));
    }
    const std::string text = formatSetting(values.at(key));
    const std::vector<SettingChoice>& choices = settingSpec(key).choices;
    const auto choice = std::ranges::find(choices, text, &SettingChoice::name);
    return choice == choices.end() || choice->alias.empty() ? text : choice->alias;
}

std::string traitLabel(const std::string& key) {
    const StateVariable* variable = stateVariable(key);
    return variable ? std::string(variable->symbol) : settingSpec(key).label;
}

std::string describeTrait(const Settings& run, const std::string& key) {
    return traitLabel(key) + (settingSpec(key).kind == SettingKind::choice ? ": " : " = ") + valueText(run, key);
}

} // namespace depletion
