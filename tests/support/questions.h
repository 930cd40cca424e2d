#pragma once

#include "engine/base/text.h"
#include "engine/inspect/files/file_analysis.h"

#include <algorithm>

namespace depletion::testing {

/// From words such as "diameter:1 box:8,8,8".
inline Question questionFrom(std::string_view words) {
    QuestionText text;
    for (const std::string_view word : split(words, " ")) {
        if (const std::size_t colon = word.find(':'); colon != std::string_view::npos) {
            text.emplace(word.substr(0, colon), word.substr(colon + 1));
        }
    }
    return parseQuestion(text);
}

inline FileAnalysis analyseText(std::string text, std::string_view words) {
    const Question question = questionFrom(words);
    return analyseFile(ConfigurationFile(std::move(text), "test.xyz", question.columns), question);
}

inline FileAnalysis analysePath(const std::filesystem::path& path, std::string_view words) {
    const Question question = questionFrom(words);
    return analyseFile(ConfigurationFile(path, question.columns), question);
}

/// In a finding or a note.
inline bool says(const FileAnalysis& fileAnalysis, std::string_view part) {
    const auto has = [&](const std::string& text) { return text.find(part) != std::string::npos; };
    return std::ranges::any_of(fileAnalysis.findings, has) || std::ranges::any_of(fileAnalysis.notes, has);
}

/// With `threeRows`: one pair, 0.9 apart through the wall of a box of 10.
inline const std::string dumpHeader =
    "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n3\nITEM: BOX BOUNDS pp pp pp\n-5 5\n0 10\n0 10\n";
inline const std::string latticeOf10 = "Lattice=\"10 0 0 0 10 0 0 0 10\"";
inline const std::string threeRows = "H -4.6 1 1\nH 4.5 1 1\nH 0 5 5\n";

} // namespace depletion::testing
