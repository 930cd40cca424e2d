#include "app/cli/options.h"

#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/settings/setting_table.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

#include <algorithm>

namespace depletion {
namespace {

const char* placeholderOf(const SettingSpec& spec) {
    switch (spec.kind) {
    case SettingKind::number:
        return "NUMBER";
    case SettingKind::integer:
        return "N";
    case SettingKind::list:
        return "LIST";
    case SettingKind::table:
        return "FILE";
    case SettingKind::choice:
    case SettingKind::text:
        break;
    }
    return spec.key == "task" ? "I/N" : "NAME";
}

std::string helpOf(const SettingSpec& spec) {
    std::string help = spec.help;
    if (spec.kind != SettingKind::text) {
        const bool needsUnit = !spec.unit.empty() && spec.range.empty();
        help += fmt::format("\n{}{}", spec.describeRange(), needsUnit ? " " + spec.unit : "");
    }
    if (!spec.fallback.empty() || !spec.automatic.empty()) {
        help += fmt::format("; default: {}{}", spec.fallback, spec.automatic);
    }
    return help;
}

} // namespace

void setConventions(CLI::App& program) {
    program.allow_windows_style_options(false); // a path may begin with a slash there too
    const std::string heading = "Options";      // of which help2man makes a section
    program.option_defaults()->group(heading);
    program.get_help_ptr()->group(heading);
}

void addSettingOptions(CLI::App& command, Request& request, const std::vector<std::string>& keys) {
    for (const SettingSpec& spec : settingTable()) {
        if (!keys.empty() && std::ranges::find(keys, spec.key) == keys.end()) {
            continue;
        }
        const std::string name = "--" + optionOf(spec.key);
        const auto store = [&request, &spec](const std::string& text) {
            request[spec.key] = parseSetting(spec.key, text);
        };
        command.add_option_function<std::string>(name, store, helpOf(spec))->type_name(placeholderOf(spec));
    }
}

std::string optionOf(std::string_view key) {
    std::string name(key);
    std::ranges::replace(name, '_', '-');
    return name;
}

CLI::Option* addNumberOption(CLI::App& command, const std::string& name, const std::string& help,
                             const std::function<void(double)>& store) {
    const auto read = [name, store](const std::string& text) {
        const std::optional<double> value = readPlainReal(trimmed(text));
        if (!value || !std::isfinite(*value)) {
            throw InputError(name,
                             fmt::format("--{} must be one number, with a decimal point, not \"{}\".", name, text));
        }
        store(*value);
    };
    return command.add_option_function<std::string>("--" + name, read, help)->type_name("NUMBER");
}

void addQuestionOptions(CLI::App& command, QuestionText& question) {
    for (const QuestionOption& option : questionOptions()) {
        const std::string key(option.key);
        const auto store = [&question, key](const std::string& text) { question[key] = text; };
        command.add_option_function<std::string>("--" + key, store, std::string(option.help))
            ->type_name(std::string(option.placeholder));
    }
}

} // namespace depletion
