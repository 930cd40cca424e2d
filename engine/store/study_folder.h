#pragma once

// A study of one run is that run's folder. A series or a comparison has a folder for each of its runs, lists them in
// runs.json, and holds their joint settings.toml, results.json and potential.csv.

#include "engine/run/study.h"
#include "engine/store/locked_folder.h"

#include <filesystem>

namespace depletion {

/// The file in which the user may say what a study is for.
inline constexpr const char* noteName = "note.txt";

/// The folder of one of several runs, such as "eta-0.2" or "method-umbrella".
std::string memberName(const Settings& run, const std::string& varied);

bool isStudyFolder(const std::filesystem::path& folder);

/// Creates the folder for a new study. Throws InputError if it holds anything already, or cannot be written.
LockedFolder createStudyFolder(const std::filesystem::path& folder);
/// To go on with a stored study, take this before opening it. It throws as LockedFolder does, and as `openStudy` does
/// if there is none.
LockedFolder lockStudyFolder(const std::filesystem::path& folder);

/// The study may be executing. No file changes until all are on the disk. Throws std::runtime_error with the cause.
void saveStudy(const Study& study, const LockedFolder& folder);

/// As `openRun` does.
Study openStudy(const std::filesystem::path& folder, std::vector<std::string>* notes = nullptr);

/// Throws InputError if writing this file would harm a stored run.
void checkIsNoPartOfRun(const std::filesystem::path& file);

} // namespace depletion
