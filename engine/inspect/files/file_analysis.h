#pragma once

// Answers a question about a configuration file, for `depletion inspect` and for the window.

#include "engine/inspect/files/frame_pairs.h"
#include "engine/inspect/files/marking.h"

namespace depletion {

struct FileAnalysis : FramePairs {
    std::size_t frames = 1;
    /// Unless the question names a frame.
    std::optional<EarlierFrames> earlier{};
    std::optional<ListMarks> list{};
    std::optional<MoveMarks> move{};
    /// Whole sentences: first the counts, then the user's mistakes.
    std::vector<std::string> findings{};

    /// Of those that were checked.
    std::vector<std::size_t> faultyFrames() const;
    /// An overlapping pair, or a mistake in the user's list or result.
    bool foundFault() const;
};

/// The file must have been opened with the question's columns. It reads the files that the question names, and takes
/// over from an answer `before` on the same file what still holds. Throws InputError, with the key of the option at
/// fault.
FileAnalysis analyseFile(const ConfigurationFile& file, const Question& question, const FileAnalysis* before = nullptr);

std::string fileAnalysisJson(const FileAnalysis& fileAnalysis);

} // namespace depletion
