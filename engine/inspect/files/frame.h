#pragma once

#include "engine/formats/file_frame.h"
#include "engine/inspect/files/question.h"

namespace depletion {

/// Completes a frame with what the user has said, and guesses nothing. Adds to `notes` where the user overrules the
/// file. Throws InputError for what is still missing, with the key of the option that supplies it.
Configuration configurationOf(const FileFrame& frame, const Question& question, std::vector<std::string>& notes);

} // namespace depletion
