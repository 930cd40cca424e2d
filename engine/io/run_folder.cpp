#include "engine/io/run_folder.h"

#include "engine/io/checkpoint.h"
#include "engine/io/files.h"
#include "engine/io/results_file.h"
#include "engine/io/settings_file.h"
#include "engine/settings/input_error.h"
#include "engine/settings/resolve.h"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <cstdlib>
#include <unistd.h>

namespace depletion {
namespace {

namespace fs = std::filesystem;

constexpr const char* checkpointName = "checkpoint.bin";
constexpr const char* settingsName = "settings.toml";
constexpr std::uintmax_t mostCheckpointBytes = 16'000'000'000;

fs::path userDataFolder() {
    if (const char* data = std::getenv("XDG_DATA_HOME"); data != nullptr && *data == '/') {
        return data;
    }
    const char* home = std::getenv("HOME");
    return home != nullptr ? fs::path(home) / ".local" / "share" : fs::temp_directory_path();
}

/// What a user has edited in the folder's settings file since it was written.
Request editsTo(const Settings& settings, const fs::path& file) {
    std::error_code ignored;
    if (!fs::exists(file, ignored)) {
        return {};
    }
    const Request edited = readSettingsFile(file);
    const Request given = givenValues(settings);
    const Request chosen = chosenValues(settings);
    Request edits;
    for (const auto& [key, value] : edited) {
        const auto holds = [&](const Request& values) {
            return values.contains(key) && formatSetting(values.at(key)) == formatSetting(value);
        };
        if (!holds(given) && !holds(chosen)) {
            edits[key] = value;
        }
    }
    // A budget counts as a whole, since a limit may have been removed.
    if (const Request budget = budgetOf(edited); budget != budgetOf(given)) {
        edits = overridden(edits, budget);
    }
    return edits;
}

} // namespace

bool isRunFolder(const fs::path& folder) {
    std::error_code ignored;
    return fs::is_regular_file(folder / checkpointName, ignored);
}

void createRunFolder(const fs::path& folder) {
    if (isRunFolder(folder)) {
        throw InputError("out", fmt::format("{} holds a run already. Resume that, or choose another folder for out.",
                                            folder.string()));
    }
    std::error_code error;
    if (fs::exists(folder, error) && !(fs::is_directory(folder, error) && fs::is_empty(folder, error))) {
        throw InputError("out", fmt::format("out must be a new or empty folder, and {} is not.", folder.string()));
    }
    fs::create_directories(folder, error);
    if (!error && access(folder.c_str(), W_OK) != 0) {
        error = {errno, std::generic_category()};
    }
    if (error) {
        throw InputError("out", fmt::format("Cannot store a run in {}: {}.", folder.string(), error.message()));
    }
}

void saveRun(const Run& run, const fs::path& folder) {
    const RunState state = run.state();
    const Report report = reportOn(state);
    // The settings go first: if a crash leaves them newer than the checkpoint, opening applies them as an extension.
    writeSettingsFile(state.settings, folder / settingsName);
    writeFileAtomically(folder / checkpointName, encodeCheckpoint(state));
    writeFileAtomically(folder / "results.json", resultsJson(report));
    writeFileAtomically(folder / "potential.csv", potentialCsv(report));
}

std::unique_ptr<Run> openRun(const fs::path& folder) {
    if (!isRunFolder(folder)) {
        std::error_code ignored;
        throw InputError("", fs::exists(folder, ignored) ? fmt::format("{} is not a run's folder: it has no {}.",
                                                                       folder.string(), checkpointName)
                                                         : fmt::format("There is no folder {}.", folder.string()));
    }
    const fs::path checkpoint = folder / checkpointName;
    auto run = std::make_unique<Run>(decodeCheckpoint(readFile(checkpoint, mostCheckpointBytes), checkpoint.string()));
    if (const Request edits = editsTo(run->settings(), folder / settingsName); !edits.empty()) {
        try {
            run->extend(edits);
        } catch (const InputError& error) {
            throw InputError(error.key(),
                             fmt::format("{} was edited. {}", (folder / settingsName).string(), error.what()));
        }
    }
    return run;
}

fs::path unnamedRunFolder(const Settings& settings) {
    const std::string name = fmt::format("{:%Y-%m-%d_%H%M%S}_q{}_eta{}", fmt::localtime(std::time(nullptr)),
                                         settings.mixture.q, settings.mixture.eta);
    const fs::path runs = userDataFolder() / "depletion-lab" / "runs";
    fs::path folder = runs / name;
    std::error_code ignored;
    for (int copy = 2; fs::exists(folder, ignored); ++copy) {
        folder = runs / fmt::format("{}_{}", name, copy);
    }
    return folder;
}

} // namespace depletion
