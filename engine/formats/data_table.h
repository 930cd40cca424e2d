#pragma once

#include <optional>
#include <string>
#include <vector>

namespace depletion {

/// Columns of numbers from a user's file.
struct DataTable {
    struct Cell {
        std::optional<double> value{};
        /// What it holds instead of a number. Empty if the cell is, or says that a value is missing.
        std::string text{};
    };
    struct Row {
        std::size_t line = 0;
        std::vector<Cell> cells{}; ///< one for each title
    };

    std::string source{};
    /// As in the file, with what stands below the first title in brackets. Empty where there is none.
    std::vector<std::string> titles{};
    std::vector<Row> rows{};
    /// All the text above the rows.
    std::string preamble{};

    /// Its title, or "Column 1" and so on.
    std::string nameOf(std::size_t column) const {
        return titles.at(column).empty() ? "Column " + std::to_string(column + 1) : titles[column];
    }
};

} // namespace depletion
