#pragma once

// The runs that a user has: all in the data folder, and the named ones that a window has shown.

#include "engine/results/report.h"

#include <ctime>
#include <filesystem>

namespace depletion {

struct KeptRun {
    std::filesystem::path folder{};
    /// Empty if its results cannot be read.
    std::vector<Report> reports{};
    /// When it was last saved, or 0.
    std::time_t date = 0;
    std::string note{};
};

/// From their results alone, the one that was saved longest ago first.
std::vector<KeptRun> readKeptRuns();

/// Puts a named run on the list, or takes it off. Throws std::runtime_error.
void setListed(const std::filesystem::path& folder, bool listed);

std::time_t dateOf(const std::filesystem::path& folder);
/// Empty if there is none, and the cause if it cannot be read.
std::string readNote(const std::filesystem::path& folder);
/// Throws std::runtime_error.
void writeNote(const std::filesystem::path& folder, const std::string& note);

} // namespace depletion
