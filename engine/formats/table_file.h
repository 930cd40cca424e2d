#pragma once

#include "engine/formats/data_table.h"

#include <filesystem>
#include <string_view>

namespace depletion {

/// Columns as a spreadsheet or a script saves them: set apart by tabs, semicolons, commas or spaces, with decimal
/// points or commas, under any titles. `source` names it in messages. Throws InputError with the line and the cause.
DataTable parseTable(std::string_view text, const std::string& source);
DataTable readTableFile(const std::filesystem::path& path);
bool isTableName(const std::filesystem::path& path);

} // namespace depletion
