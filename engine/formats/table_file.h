#pragma once

#include "engine/formats/data_table.h"

#include <filesystem>
#include <string_view>

namespace depletion {

inline constexpr std::uintmax_t mostBytesInTable = 5'000'000;

/// From the bytes of a file of plain columns, which `source` names in messages. Throws InputError with the line and the
/// cause.
DataTable parseTable(std::string bytes, const std::string& source);
DataTable readTableFile(const std::filesystem::path& path);

} // namespace depletion
