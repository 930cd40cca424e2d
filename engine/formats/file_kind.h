#pragma once

#include <filesystem>

namespace depletion {

enum class FileKind { configuration, table, other };

/// What a file that is dropped or named is meant as: by its name, and for plain columns by their titles and rows.
FileKind kindOfFile(const std::filesystem::path& path);

} // namespace depletion
