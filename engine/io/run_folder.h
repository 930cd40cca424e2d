#pragma once

#include "engine/run/run.h"

#include <filesystem>
#include <memory>

namespace depletion {

bool isRunFolder(const std::filesystem::path& folder);

/// Creates the folder for a new run. Throws InputError if it holds anything already, or cannot be written.
void createRunFolder(const std::filesystem::path& folder);

/// Writes the checkpoint, settings.toml, results.json and potential.csv, each atomically. The run may be executing.
/// Throws std::runtime_error with the file and the cause.
void saveRun(const Run& run, const std::filesystem::path& folder);

/// Throws InputError if the folder holds no run, or a damaged one, or one of a newer format.
std::unique_ptr<Run> openRun(const std::filesystem::path& folder);

/// A folder that does not exist yet, among the user's data, for a run that was given none.
std::filesystem::path unnamedRunFolder(const Settings& settings);

} // namespace depletion
