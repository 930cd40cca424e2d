#pragma once

#include "engine/inspect/files/question.h"

#include <string>

namespace depletion {

/// `depletion inspect`. Returns false if it has found a fault. Throws InputError.
bool inspectFile(const std::string& path, const QuestionText& options, bool json);

/// `depletion cases`. Of the request only the seed counts.
void writeCases(const std::string& folder, const Request& request, bool overwrite);

} // namespace depletion
