#pragma once

#include "engine/inspect/files/question.h"

#include <string>

namespace depletion {

/// `depletion inspect`: prints what it finds in a configuration file. Throws InputError.
void inspectFile(const std::string& path, const QuestionText& options, bool json);

} // namespace depletion
