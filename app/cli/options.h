#pragma once

#include "engine/inspect/files/question.h"
#include "engine/settings/request.h"

#include <string>
#include <vector>

namespace CLI { // NOLINT(readability-identifier-naming): the library's name
class App;
}

namespace depletion {

/// Adds an option to `command` for each of `keys`, or for every setting in the table. Parsing stores the values in
/// `request`, which must outlive it, and throws InputError for a bad one.
void addSettingOptions(CLI::App& command, Request& request, const std::vector<std::string>& keys = {});

/// The same for the options of `depletion inspect`, which are stored as typed.
void addQuestionOptions(CLI::App& command, QuestionText& question);

} // namespace depletion
