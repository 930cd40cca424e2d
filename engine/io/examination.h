#pragma once

// Answers a question about a configuration file, for `depletion inspect` and for the window.

#include "engine/inspect/marking.h"
#include "engine/io/configuration_file.h"

namespace depletion {

struct Examination {
    std::size_t frame = 0;
    std::size_t frames = 1;
    Exhibit exhibit{};
    std::optional<ListMarks> list{};
    std::optional<MoveMarks> move{};
    /// On how the file was read.
    std::vector<std::string> notes{};
    /// Whole sentences: first the counts, then the user's mistakes.
    std::vector<std::string> findings{};
};

/// Reads the files that the question names. Throws InputError, with the key of the option at fault.
Examination examine(const ConfigurationFile& file, const Question& question);

std::string examinationJson(const Examination& examination);

} // namespace depletion
