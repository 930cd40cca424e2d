#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace depletion {

/// Throws InputError if the file cannot be read or is larger than `mostBytes`.
std::string readFile(const std::filesystem::path& path, std::uintmax_t mostBytes);

/// Text as editors save it (UTF-8 or UTF-16 with or without a byte-order mark, Windows-1252; any line ending) as UTF-8
/// with line feeds. Throws InputError, naming `source`, if it is not text.
std::string decodeText(std::string_view bytes, const std::string& source);

/// Afterwards the file holds either all of its old contents or all of the new. Throws std::runtime_error.
void writeFileAtomically(const std::filesystem::path& path, std::string_view contents);

} // namespace depletion
