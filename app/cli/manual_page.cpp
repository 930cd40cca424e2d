#include "app/cli/manual_page.h"

#include "engine/store/results_file.h"

#include <CLI/CLI.hpp>
#include <fmt/format.h>

namespace depletion {
namespace {

std::string escaped(std::string_view text) {
    std::string roff = R"(\&)";
    for (const char letter : text) {
        if (letter == '\n') {
            roff += "\n.br\n\\&";
        } else if (letter == '\\') {
            roff += R"(\e)";
        } else {
            roff += letter == '-' ? std::string(R"(\-)") : std::string(1, letter);
        }
    }
    return roff;
}

std::string usageOf(const CLI::App& command, const std::string& name) {
    std::string usage = fmt::format(".B {}\n[OPTIONS]", escaped(name));
    for (const CLI::Option* option : command.get_options(&CLI::Option::get_positional)) {
        usage +=
            escaped(fmt::format(" {}{}{}{}", option->get_required() ? "" : "[", option->get_name(),
                                option->get_items_expected_max() > 1 ? "..." : "", option->get_required() ? "" : "]"));
    }
    return usage + "\n.br\n";
}

/// Each option is explained once: in `known` are those that have been.
std::string optionsOf(const CLI::App& command, std::set<std::string>& known) {
    std::string roff;
    std::vector<std::string> repeated;
    for (const CLI::Option* option : command.get_options()) {
        const std::string name = option->get_name();
        if (option->get_group().empty() || option == command.get_help_ptr()) {
            continue;
        }
        if (known.insert(name + option->get_description()).second || option->get_positional()) {
            roff += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", escaped(name), escaped(option->get_type_name()),
                                escaped(option->get_description()));
        } else {
            repeated.push_back(name);
        }
    }
    if (!repeated.empty()) {
        roff += fmt::format(".PP\nAs above: {}.\n", escaped(fmt::format("{}", fmt::join(repeated, ", "))));
    }
    return command.get_footer().empty() ? roff : fmt::format("{}.PP\n{}\n", roff, escaped(command.get_footer()));
}

std::string manualPage(const CLI::App& program, std::string_view summary, std::string_view ending) {
    const std::string& name = program.get_name();
    const std::vector<const CLI::App*> commands = program.get_subcommands({});
    std::string roff = fmt::format(".\\\" -*- coding: UTF-8 -*-\n.TH {} 1 \"\" \"Depletion Lab {}\"\n.nh\n.ad l\n"
                                   ".SH NAME\n{} \\- {}\n.SH SYNOPSIS\n",
                                   name, version(), name, summary);
    for (const CLI::App* command : commands) {
        roff += usageOf(*command, name + ' ' + command->get_name());
    }
    std::set<std::string> known;
    roff += fmt::format("{}.SH DESCRIPTION\n{}\n.SH OPTIONS\n{}", commands.empty() ? usageOf(program, name) : "",
                        escaped(program.get_description()), optionsOf(program, known));
    for (const CLI::App* command : commands) {
        roff += fmt::format(".SS {} {}\n{}.\n{}", name, command->get_name(), escaped(command->get_description()),
                            optionsOf(*command, known));
    }
    return roff + std::string(ending);
}

} // namespace

void addManualPage(CLI::App& program, std::string_view summary, std::string_view ending) {
    const auto print = [&program, summary, ending] {
        fmt::print("{}", manualPage(program, summary, ending));
        throw CLI::Success();
    };
    program.add_flag_callback("--man-page", print)->group("");
}

} // namespace depletion
