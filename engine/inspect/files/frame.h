#pragma once

#include "engine/formats/file_frame.h"
#include "engine/inspect/files/question.h"

namespace depletion {

/// Completes a frame with what the user has said, and guesses nothing. Adds to `notes` where the user overrules the
/// file. Throws InputError for what is still missing, with the key of the option that supplies it.
Configuration configurationOf(FileFrame& frame, const Question& question, std::vector<std::string>& notes);

/// The index of the sphere with this id. Throws InputError for the option `key`.
std::size_t sphereNamed(const Configuration& configuration, std::int64_t id, const char* key);

/// One sentence: the format, the columns and the box.
std::string describeReading(const FileFrame& frame, const Configuration& configuration);

} // namespace depletion
