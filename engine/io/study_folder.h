#pragma once

// A study of one run is that run's folder. A series or a comparison has a folder for each of its runs, lists them in
// runs.json, and holds their joint settings.toml, results.json and potential.csv.

#include "engine/io/folder_lock.h"
#include "engine/run/study.h"

#include <filesystem>

namespace depletion {

bool isStudyFolder(const std::filesystem::path& folder);

/// Creates the folder for a new study. Throws InputError if it holds anything already, or cannot be written.
FolderLock createStudyFolder(const std::filesystem::path& folder);
/// To go on with a stored study, take this before opening it. It throws as FolderLock does, and as `openStudy` does if
/// there is none.
FolderLock lockStudyFolder(const std::filesystem::path& folder);

/// For the holder of its lock. The study may be executing. Throws std::runtime_error with the file and the cause.
void saveStudy(const Study& study, const std::filesystem::path& folder);

/// As `openRun` does.
Study openStudy(const std::filesystem::path& folder, std::vector<std::string>* notes = nullptr);

/// Throws InputError if writing this file would harm a stored run.
void checkIsNoPartOfRun(const std::filesystem::path& file);

/// Where this app keeps the user's data.
std::filesystem::path dataFolder();
/// A folder that does not exist yet, for a study that was given none.
std::filesystem::path unnamedStudyFolder(const Settings& settings,
                                         const std::filesystem::path& parent = dataFolder() / "runs");

} // namespace depletion
