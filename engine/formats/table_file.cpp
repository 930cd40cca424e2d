#include "engine/formats/table_file.h"

#include "engine/base/files.h"
#include "engine/base/gzip.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/plain_columns.h"

#include <fmt/format.h>

namespace depletion {
namespace {

constexpr std::size_t mostRows = 20'000;
constexpr std::size_t mostColumns = 200;

DataTable::Cell cellOf(const std::string& field) {
    const std::optional<double> value = readReal(field);
    return {value, value || saysMissing(field) ? "" : field};
}

std::string titleOf(const PlainColumns& columns, std::size_t column) {
    std::string title;
    for (const Fields& row : columns.titleRows()) {
        const std::string& part = row[column];
        const bool asItIs = title.empty() || part.empty() || part.find_first_of("([") != std::string::npos;
        title = trimmed(asItIs ? fmt::format("{} {}", title, part) : fmt::format("{} ({})", title, part));
    }
    return readReal(title) ? "" : title;
}

/// A column of "−2.5 ± 0.1" becomes two.
void splitOffErrors(DataTable& table, std::size_t column) {
    const auto hasError = [column](const DataTable::Row& row) {
        const auto [value, error] = valueAndError(row.cells[column].text);
        return readReal(value) && readReal(error);
    };
    if (std::ranges::none_of(table.rows, hasError)) {
        return;
    }
    table.titles.push_back(table.titles[column].empty() ? "" : "± " + table.titles[column]);
    for (DataTable::Row& row : table.rows) {
        DataTable::Cell error;
        if (hasError(row)) {
            const auto [before, after] = valueAndError(row.cells[column].text);
            error.value = readReal(after);
            row.cells[column] = {readReal(before)};
        }
        row.cells.push_back(error);
    }
}

} // namespace

DataTable parseTable(std::string bytes, const std::string& source) {
    const std::string text = decodeText(unpacked(std::move(bytes), mostBytesInTable, source), source);
    const PlainColumns columns(text, source);
    DataTable table{.source = source, .preamble = std::string(columns.preamble())};
    columns.forEachRow([&](const Lines& place, const Fields& fields, std::string_view /*between*/) {
        if (numbersIn(fields) == 0) {
            return; // a note
        }
        if (table.rows.size() == mostRows || columns.width() > mostColumns) {
            throw InputError("", fmt::format("{} is larger than the limit of {} rows and {} columns.", source, mostRows,
                                             mostColumns));
        }
        DataTable::Row& row = table.rows.emplace_back(DataTable::Row{place.number()});
        std::ranges::transform(fields, std::back_inserter(row.cells), cellOf);
    });
    if (table.rows.empty()) {
        throw InputError("", trimmed(text).empty()
                                 ? source + " is empty."
                                 : source + " has no row with two numbers, such as a separation and W.");
    }
    for (std::size_t column = 0; column < columns.width(); ++column) {
        table.titles.push_back(titleOf(columns, column));
    }
    for (std::size_t column = 0; column < columns.width(); ++column) {
        splitOffErrors(table, column);
    }
    return table;
}

DataTable readTableFile(const std::filesystem::path& path) {
    return parseTable(readFile(path, mostBytesInTable), path.filename().string());
}

} // namespace depletion
