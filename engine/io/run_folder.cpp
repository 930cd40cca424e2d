#include "engine/io/run_folder.h"

#include "engine/io/checkpoint.h"
#include "engine/io/files.h"
#include "engine/io/results_file.h"
#include "engine/io/settings_file.h"
#include "engine/settings/input_error.h"
#include "engine/settings/resolve.h"

#include <fmt/format.h>

namespace depletion {
namespace {

namespace fs = std::filesystem;

constexpr const char* checkpointName = "checkpoint.bin";
constexpr const char* settingsName = "settings.toml";
constexpr std::uintmax_t mostCheckpointBytes = 16'000'000'000;

Request editsTo(const fs::path& file, const Request& given, const Request& chosen) {
    std::error_code ignored;
    if (!fs::exists(file, ignored)) {
        return {};
    }
    const Request edited = readSettingsFile(file);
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

void saveRun(const Run& run, const fs::path& folder) {
    const RunState state = run.state();
    const Report report = reportOn(state);
    // The settings go first: if a crash leaves them newer than the checkpoint, opening applies them as an extension.
    writeSettingsFile({&state.settings, 1}, folder / settingsName);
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
    applyEdits(folder / settingsName, givenValues(run->settings()), chosenValues(run->settings()),
               [&run](const Request& edits) { run->extend(edits); });
    return run;
}

void applyEdits(const fs::path& file, const Request& given, const Request& chosen,
                const std::function<void(const Request&)>& extend) {
    if (const Request edits = editsTo(file, given, chosen); !edits.empty()) {
        try {
            extend(edits);
        } catch (const InputError& error) {
            throw InputError(error.key(), fmt::format("{} was edited. {}", file.string(), error.what()));
        }
    }
}

} // namespace depletion
