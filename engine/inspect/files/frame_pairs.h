#pragma once

// The overlapping pairs of a file, frame by frame.

#include "engine/formats/configuration_file.h"
#include "engine/inspect/files/question.h"

namespace depletion {

struct FramePairs {
    std::size_t frame = 0;
    /// With its pairs, and a probe that is still to be counted.
    Analysis analysis{};
    ColumnNames columns{};
    /// A sentence on how the file was read, and others where there is more to say.
    std::string reading{};
    std::vector<std::string> notes{};
};

/// Throws InputError, with the key of the option at fault.
FramePairs pairsInFrame(const ConfigurationFile& file, std::size_t frame, const Question& question);
/// Their number and the deepest, and whether they all cross the box's faces.
std::vector<std::string> describePairs(const Analysis& analysis);

/// The frames before the last.
struct EarlierFrames {
    EarlierFrames(const ConfigurationFile& file, const Question& question);

    /// Whether this question would find the same.
    bool answer(const Question& question) const;
    std::string describe() const;

    Question asked;
    std::size_t count;
    std::vector<std::size_t> faulty;
    std::size_t unread = 0;
    std::string whyUnread;
};

} // namespace depletion
