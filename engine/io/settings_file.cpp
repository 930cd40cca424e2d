#include "engine/io/settings_file.h"

#include "engine/io/files.h"
#include "engine/io/toml_settings.h"
#include "engine/settings/input_error.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace depletion {
namespace {

constexpr std::uintmax_t mostBytes = 2'000'000;

/// What a person probably meant by a line that TOML forbids.
std::string hintFor(std::string_view line) {
    const std::string_view setting = trimmed(line.substr(0, line.find('#')));
    if (setting.find("\u00A0") != std::string_view::npos) {
        return " It holds a no-break space, as pasted text often does. Type a plain space.";
    }
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos) {
        return " Each line must read key = value, or begin with #.";
    }
    const std::string_view value = trimmed(setting.substr(equals + 1));
    if (value.find("“") != std::string_view::npos || value.find("‘") != std::string_view::npos) {
        return " Use plain quotation marks: \"…\".";
    }
    if (value.find(',') != std::string_view::npos) {
        return " Numbers take a decimal point, and a list takes brackets: q = 0.1, r = [1.0, 1.06].";
    }
    if (value.starts_with('.') || value.ends_with('.')) {
        return " A decimal point needs a digit on each side.";
    }
    const auto isText = [](unsigned char letter) { return letter == ':' || std::isalpha(letter) != 0; };
    if (!value.empty() && value.front() != '"' && std::ranges::any_of(value, isText)) {
        return fmt::format(" A word or a range takes quotation marks: \"{}\".", value);
    }
    return "";
}

std::vector<double> readArray(const std::string& key, const toml::array& array) {
    std::vector<double> list;
    for (const toml::node& item : array) {
        if (item.is_number()) {
            list.push_back(item.value_or(0.0));
            continue;
        }
        const SettingValue quoted = item.is_string() ? parseSetting(key, item.value_or("")) : SettingValue();
        if (const auto* number = std::get_if<double>(&quoted)) {
            list.push_back(*number);
            continue;
        }
        const auto* numbers = std::get_if<std::vector<double>>(&quoted);
        if (numbers == nullptr) {
            throw InputError(key, fmt::format("The list of {} may hold only numbers.", key));
        }
        list.insert(list.end(), numbers->begin(), numbers->end());
    }
    return list;
}

SettingValue readValue(const std::string& key, const toml::node& node) {
    if (node.is_table()) {
        throw InputError(key, fmt::format("A settings file is flat: remove the heading [{}].", key));
    }
    const SettingSpec& spec = settingSpec(key);
    if (node.is_string()) {
        return parseSetting(key, node.ref<std::string>());
    }
    if (node.is_integer()) {
        return checkedSetting(key, node.ref<std::int64_t>());
    }
    if (node.is_floating_point()) {
        return checkedSetting(key, node.ref<double>());
    }
    if (node.is_array() && spec.kind == SettingKind::choice && node.as_array()->is_homogeneous<std::string>()) {
        std::vector<std::string> names;
        for (const toml::node& item : *node.as_array()) {
            names.emplace_back(item.value_or(""));
        }
        return parseSetting(key, fmt::format("{}", fmt::join(names, ",")));
    }
    if (node.is_array()) {
        return checkedSetting(key, readArray(key, *node.as_array()));
    }
    if (node.is_boolean() && !spec.choices.empty() && spec.choices.front().name == "on") {
        return node.ref<bool>() ? "on" : "off";
    }
    throw InputError(key, fmt::format("{} must be {}.", key, spec.describeRange()));
}

std::string tomlValue(const SettingValue& value) {
    if (const auto* list = std::get_if<std::vector<double>>(&value)) {
        return fmt::format("[{:#}]", fmt::join(*list, ", "));
    }
    const bool number = std::holds_alternative<double>(value) || std::holds_alternative<std::int64_t>(value);
    return number ? formatSetting(value) : fmt::format("\"{}\"", formatSetting(value));
}

std::string formatValues(const Request& values, const std::set<std::string, std::less<>>& automatic) {
    std::string text = "# Depletion Lab settings. Lengths r and box are in diameters of a big sphere.\n";
    for (const SettingSpec& spec : settingTable()) {
        if (const auto found = values.find(spec.key); found != values.end()) {
            text += fmt::format("{} = {}{}\n", spec.key, automatic.contains(spec.key) ? "\"auto\"  # " : "",
                                tomlValue(found->second));
        }
    }
    return text;
}

} // namespace

toml::table parseToml(std::string_view text, const std::string& source) {
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const std::vector<std::string_view> lines = split(text, "\n");
        const std::size_t number = std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
        throw InputError("", fmt::format("{}, line {}: cannot read \"{}\". {}.{}", source, number,
                                         trimmed(lines[number - 1]).substr(0, 80), error.description(),
                                         hintFor(lines[number - 1])));
    }
}

Request settingsIn(const toml::table& table, const std::string& source) {
    Request request;
    for (const auto& [name, node] : table) {
        std::string key = lowerCase(trimmed(name.str()));
        std::ranges::replace(key, '-', '_');
        try {
            if (!request.emplace(key, readValue(key, node)).second) {
                throw InputError(key, fmt::format("{} is set twice.", key));
            }
        } catch (const InputError& error) {
            throw InputError(error.key(),
                             fmt::format("{}, line {}: {}", source, name.source().begin.line, error.what()));
        }
    }
    return request;
}

Request parseSettings(std::string_view text, const std::string& source) {
    Request request = settingsIn(parseToml(text, source), source);
    if (request.empty()) {
        throw InputError("", fmt::format("{} holds no settings.", source));
    }
    return request;
}

Request readSettingsFile(const std::filesystem::path& path) {
    return parseSettings(decodeText(readFile(path, mostBytes), path.string()), path.string());
}

std::string formatSettings(const Settings& settings) {
    return formatValues(chosenValues(settings), settings.automatic);
}

std::string formatSettings(std::span<const Settings> runs) {
    return runs.size() == 1 ? formatSettings(runs.front()) : formatValues(givenValues(runs), {});
}

void writeSettingsFile(std::span<const Settings> runs, const std::filesystem::path& path) {
    writeFileAtomically(path, formatSettings(runs));
}

} // namespace depletion
