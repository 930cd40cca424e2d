#pragma once

#include "engine/inspect/geometry/analysis.h"

namespace depletion {

/// A list of spheres, for the window and the terminal alike.
struct SphereTable {
    struct Row {
        std::size_t sphere = 0;
        std::vector<std::string> cells{};
        std::optional<std::size_t> partner{}; ///< in a table of pairs
    };

    /// Longer ones are cut.
    static constexpr std::size_t mostRows = 20'000;

    std::string title;
    std::vector<std::string> columns;
    std::size_t total = 0; ///< before the cut
    std::vector<Row> rows{};
};

/// Those that apply, the most telling first.
std::vector<SphereTable> tablesOf(const Analysis& analysis);

} // namespace depletion
