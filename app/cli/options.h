#pragma once

#include "engine/inspect/files/question.h"
#include "engine/settings/request.h"

#include <string>
#include <vector>

namespace CLI { // NOLINT(readability-identifier-naming): the library's name
class App;
class Option;
} // namespace CLI

namespace depletion {

/// Makes a program read and list its options alike on every system, and with every release of CLI11.
void setConventions(CLI::App& program);

/// Adds an option to `command` for each of `keys`, or for every setting in the table. Parsing stores the values in
/// `request`, which must outlive it, and throws InputError for a bad one.
void addSettingOptions(CLI::App& command, Request& request, const std::vector<std::string>& keys = {});

/// The name of a key's option, without its leading hyphens.
std::string optionOf(std::string_view key);

/// An option for a number that is no setting. `name` is without its hyphens. Parsing throws InputError for text.
CLI::Option* addNumberOption(CLI::App& command, const std::string& name, const std::string& help,
                             const std::function<void(double)>& store);

/// The options of `depletion inspect`, which are stored as typed.
void addQuestionOptions(CLI::App& command, QuestionText& question);

} // namespace depletion
