#pragma once

#include "engine/run/run.h"

#include <filesystem>
#include <functional>
#include <memory>

namespace depletion {

bool isRunFolder(const std::filesystem::path& folder);

/// Writes the checkpoint, settings.toml, results.json and potential.csv, each atomically, and keeps the previous
/// checkpoint. The run may be executing.
/// Throws std::runtime_error with the file and the cause.
void saveRun(const Run& run, const std::filesystem::path& folder);

/// If the checkpoint is damaged it takes the previous one, and says so in `notes`. Throws InputError if the folder
/// holds no run, or no sound checkpoint, or one of a newer format.
std::unique_ptr<Run> openRun(const std::filesystem::path& folder, std::vector<std::string>* notes = nullptr);

/// Hands to `extend` what a user has edited in a folder's settings `file`: the values that are neither `given` nor
/// `chosen`.
void applyEdits(const std::filesystem::path& file, const Request& given, const Request& chosen,
                const std::function<void(const Request&)>& extend);

} // namespace depletion
