#pragma once

// A study of one run is that run's folder. A series or a comparison has a folder for each of its runs, lists them in
// runs.json, and holds their joint settings.toml, results.json and potential.csv.

#include "engine/run/study.h"

#include <filesystem>

namespace depletion {

bool isStudyFolder(const std::filesystem::path& folder);

/// Creates the folder for a new study. Throws InputError if it holds anything already, or cannot be written.
void createStudyFolder(const std::filesystem::path& folder);

/// Writes each file atomically. The study may be executing. Throws std::runtime_error with the file and the cause.
void saveStudy(const Study& study, const std::filesystem::path& folder);

/// Throws InputError if the folder holds no run, or a damaged one, or one of a newer format.
Study openStudy(const std::filesystem::path& folder);

/// A folder that does not exist yet, among the user's data, for a study that was given none.
std::filesystem::path unnamedStudyFolder(const Settings& settings);

} // namespace depletion
