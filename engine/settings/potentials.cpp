#include "engine/settings/potentials.h"

#include "engine/base/input_error.h"

#include <fmt/format.h>

namespace depletion {
namespace {

constexpr double highestEnergy = 1000;

/// All four are stored at once, by `potentialIn`.
template <class Load>
SettingPlace placeOfPart(const std::string& key, Load load) {
    return {.load = [isCoating = key == "coating", load](const SettingSpec& /*spec*/, const Settings& settings) {
        return load(isCoating ? settings.system.coating : settings.system.solvent.depletant);
    }};
}

SettingValue valueOfRows(const Potential& potential) {
    std::vector<double> values;
    for (const auto [gap, energy] : potential.parameters().rows) {
        values.insert(values.end(), {gap, energy});
    }
    return values.empty() ? SettingValue() : values;
}

} // namespace

std::vector<SettingSpec> potentialSpecs(const std::string& key) {
    const bool isCoating = key == "coating";
    std::vector<SettingChoice> choices;
    for (const Form* form : registeredForms()) {
        if (!isCoating || form != &Potential::ofIdealSpheres().form()) {
            choices.push_back({std::string(form->name), std::string(form->label), std::string(form->help)});
        }
    }
    const std::string between = isCoating ? "a small sphere and A or B" : "two small spheres";
    return {{.key = key,
             .label = isCoating ? "Coating" : "Small spheres",
             .kind = SettingKind::choice,
             .choices = choices,
             .fallback = "hard",
             .help = "The potential between " + between + ".",
             .place = placeOfPart(key, [](const Potential& own) { return SettingValue(nameOf(own)); })},
            {.key = key + "_energy",
             .label = "Energy ε",
             .unit = "kT",
             .lowest = -Potential::deepestWell,
             .highest = highestEnergy,
             .automatic = "1 for lj and wca",
             .help = "The strength of the potential between " + between + ". A list makes a series.",
             .mayVary = true,
             .place = placeOfPart(key,
                                  [](const Potential& own) {
                                      return own.form().energy.used ? own.parameters().energy : SettingValue();
                                  })},
            {.key = key + "_range",
             .label = "Range λ",
             .unit = "σ_s",
             .lowest = 0.01,
             .highest = Potential::longestReach,
             .automatic = "1.5 for lj",
             .help = "The range of the potential between " + between + ". A list makes a series.",
             .mayVary = true,
             .place = placeOfPart(
                 key,
                 [](const Potential& own) { return own.form().range.used ? own.parameters().range : SettingValue(); })},
            {.key = key + "_table",
             .label = "Table",
             .kind = SettingKind::table,
             .help = "The gap s in σ_s and the energy u in kT between " + between + ". The run keeps the rows.",
             .range = "a file of two columns, s and u",
             .place = placeOfPart(key, valueOfRows)}};
}

std::vector<std::string> keysUnusedBy(const std::string& key, std::string_view form) {
    const Form& own = formNamed(form);
    std::vector<std::string> keys;
    for (const auto& [used, part] :
         {std::pair(own.energy.used, "_energy"), {own.range.used, "_range"}, {own.hasRows, "_table"}}) {
        keys.insert(keys.end(), used ? 0 : 1, key + part);
    }
    return keys;
}

Potential potentialIn(const Request& given, const std::string& key) {
    const Form& form = formNamed(given.contains(key) ? std::get<std::string>(given.at(key)) : "hard");
    for (const std::string& unused : keysUnusedBy(key, form.name)) {
        if (given.contains(unused)) {
            throw InputError(unused, fmt::format("The {} {} does not use {}. Remove it, or choose another {}.", key,
                                                 form.name, unused, key));
        }
    }
    const auto needed = [&](const std::string& part, const char* what) -> const SettingValue& {
        if (!given.contains(part)) {
            throw InputError(part, fmt::format("The {} {} needs {}, {}.", key, form.name, part, what));
        }
        return given.at(part);
    };
    const auto number = [&](const Form::Use& use, const std::string& part, const char* what) {
        if (!use.used || (use.fallback && !given.contains(part))) {
            return use.fallback.value_or(0);
        }
        const double value = std::get<double>(needed(part, what));
        if (value <= use.lowest || value > use.highest) {
            throw InputError(part, fmt::format("{} must be {} for {}, not {}.", part,
                                               value > use.highest ? fmt::format("at most {}", use.highest)
                                                                   : fmt::format("above {}", use.lowest),
                                               form.name, value));
        }
        return value;
    };
    Parameters parameters{number(form.energy, key + "_energy", "its ε in kT"),
                          number(form.range, key + "_range", "its λ in σs")};
    if (form.hasRows) {
        const auto& values = std::get<std::vector<double>>(needed(key + "_table", "a file of s and u"));
        for (std::size_t i = 0; i < values.size(); i += 2) {
            parameters.rows.push_back({values[i], values[i + 1]});
        }
    }
    return Potential(form, std::move(parameters));
}

} // namespace depletion
