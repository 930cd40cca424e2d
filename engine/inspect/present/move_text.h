#pragma once

// A move in words and numbers. As in charts, an underscore starts a subscript.

#include "engine/inspect/geometry/analysis.h"
#include "engine/inspect/replay/inspector.h"

namespace depletion {

struct Explanation {
    std::string title;
    /// The acceptance rule, and then the same with its numbers.
    std::vector<std::string> lines{};
    std::string verdict{};
    /// What its symbols mean, in whole sentences.
    std::string glossary{};
    bool accepted = false;
};

/// Of the move at which it stands, whose `analysis` this is.
Explanation explain(const Inspector& inspector, const Analysis& analysis);

/// "insertion", "deletion", "displacement", "stage", "cluster" or "chain".
std::string_view kindOf(const Move& move);

inline constexpr std::array<std::string_view, 7> logColumns{"trial",       "move",   "verdict", "N_o",
                                                            "probability", "random", "detail"};
/// One cell for each of `logColumns`. None holds a comma.
std::array<std::string, logColumns.size()> logRow(const Move& move, std::int64_t trial);

} // namespace depletion
