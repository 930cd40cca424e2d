#pragma once

// Answers a question about a configuration file, for `depletion inspect` and for the window.

#include "engine/formats/configuration_file.h"
#include "engine/inspect/files/frame.h"
#include "engine/inspect/files/marking.h"

namespace depletion {

struct FileAnalysis {
    std::size_t frame = 0;
    std::size_t frames = 1;
    Analysis analysis{};
    std::optional<ListMarks> list{};
    std::optional<MoveMarks> move{};
    /// On how the file was read.
    std::vector<std::string> notes{};
    /// Whole sentences: first the counts, then the user's mistakes.
    std::vector<std::string> findings{};

    /// An overlapping pair, or a mistake in the user's list or result.
    bool foundFault() const;
};

/// Reads the files that the question names. Throws InputError, with the key of the option at fault.
FileAnalysis analyseFile(const ConfigurationFile& file, const Question& question);

std::string fileAnalysisJson(const FileAnalysis& fileAnalysis);

} // namespace depletion
