#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace CLI { // NOLINT(readability-identifier-naming): the library's name
class App;
}

namespace depletion {

struct ExportOptions {
    std::string run{};
    std::string format{};
    std::string to{};
    std::optional<std::string> r{};
    std::optional<std::string> origin{};
    std::optional<std::int64_t> frames{};
    std::optional<std::int64_t> every{};
};

void addExportOptions(CLI::App& command, ExportOptions& options);

/// `depletion export`. Throws InputError, or std::runtime_error if the file cannot be written.
void exportRun(const ExportOptions& options, bool overwrite);

} // namespace depletion
