#pragma once

#include "engine/inspect/present/illustration.h"

namespace depletion {

/// A list of spheres, for the window and the terminal alike.
struct SphereTable {
    struct Row {
        std::optional<std::size_t> sphere{}; ///< empty for one that is only proposed
        std::vector<std::string> cells{};
        std::optional<std::size_t> partner{}; ///< in a table of pairs
        /// It is what the picture is about.
        bool current = false;
    };

    /// Longer ones are cut.
    static constexpr std::size_t mostRows = 20'000;

    std::string title;
    std::vector<std::string> columns;
    std::size_t total = 0; ///< before the cut
    std::vector<Row> rows{};
};

/// Those that apply, the most telling first. With a `scrub` they follow the picture of that frame.
std::vector<SphereTable> tablesOf(const Analysis& analysis, const std::optional<Scrub>& scrub = {});

} // namespace depletion
