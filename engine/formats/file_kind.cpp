#include "engine/formats/file_kind.h"

#include "engine/base/files.h"
#include "engine/base/gzip.h"
#include "engine/base/input_error.h"
#include "engine/base/numbers.h"
#include "engine/base/text.h"
#include "engine/formats/frames.h"
#include "engine/formats/plain_columns.h"
#include "engine/formats/table_file.h"

namespace depletion {
namespace {

/// A table of W has its distances in order.
bool isInOrder(const std::vector<Fields>& rows) {
    const auto distance = [](const Fields& row) { return readReal(row.front()); };
    return distance(rows.front()) &&
           (std::ranges::is_sorted(rows, {}, distance) || std::ranges::is_sorted(rows, std::greater(), distance));
}

FileKind kindOfColumns(const std::string& text, bool fromSpreadsheet) {
    const PlainColumns columns(text, {});
    for (const Fields& titles : columns.titleRows()) {
        const ColumnNames names = columnsTitled(std::vector<std::string_view>(titles.begin(), titles.end()));
        if (givePlaces(names) && std::ranges::count(names, "z") > 0) {
            return FileKind::configuration;
        }
    }
    if (fromSpreadsheet) {
        return FileKind::table;
    }
    const auto isSetting = [](const Fields& row) { return std::ranges::count(row, "=") > 0; };
    if (columns.firstRows().empty() || isSetting(columns.firstRows().front())) {
        return FileKind::other;
    }
    const bool spheres = columns.width() > 2 && columns.titleRows().empty() && !isInOrder(columns.firstRows());
    return spheres ? FileKind::configuration : FileKind::table;
}

} // namespace

FileKind kindOfFile(const std::filesystem::path& path) {
    std::filesystem::path name = lowerCase(path.filename().string());
    name = name.extension() == ".gz" ? name.stem() : name;
    const std::string ending = name.extension().string();
    if (isOneOf(ending, ".xyz .extxyz .xyzr .lammpstrj .dump .lmp .gsd .sph .osph") ||
        (name.string().starts_with("dump.") && ending != ".toml")) {
        return FileKind::configuration;
    }
    if (!isOneOf(ending, ".csv .tsv .txt .dat .xvg")) {
        return FileKind::other;
    }
    const bool fromSpreadsheet = isOneOf(ending, ".csv .tsv");
    std::string bytes;
    try {
        bytes = unpacked(readFile(path, mostBytesInTable), mostBytesInTable, {});
    } catch (const InputError&) {
        return isFile(path) ? FileKind::configuration : FileKind::other; // no table is so large
    }
    try {
        return kindOfColumns(decodeText(bytes, {}), fromSpreadsheet);
    } catch (const InputError&) {
        return FileKind::table; // whose reader names the cause
    }
}

} // namespace depletion
