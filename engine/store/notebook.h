#pragma once

// Kept runs as a table, for the window and the terminal alike.

#include "engine/store/kept_runs.h"

#include <algorithm>
#include <array>
#include <span>

namespace depletion {

inline constexpr std::array<std::string_view, 12> notebookColumns{
    "q", "η", "Kind", "r / σb", "W / kT", "Method", "Changed", "Note", "CPU / s", "Date", "State", "Folder"};

constexpr std::size_t notebookColumn(std::string_view title) {
    return std::ranges::find(notebookColumns, title) - notebookColumns.begin();
}

struct NotebookCell {
    std::string text{};
    /// To sort by, where the text would not do.
    std::optional<double> number{};
    /// Since the run before.
    bool changed = false;
};

/// W is that of the first point. `before` may be empty.
std::array<NotebookCell, notebookColumns.size()> notebookRow(const KeptRun& run, std::span<const Report> before);

/// A row for each point of each run.
std::string notebookCsv(std::span<const KeptRun> runs);

} // namespace depletion
