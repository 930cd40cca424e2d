#include "engine/io/study_folder.h"

#include "engine/io/files.h"
#include "engine/io/results_file.h"
#include "engine/io/run_folder.h"
#include "engine/io/settings_file.h"
#include "engine/settings/input_error.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cstdlib>

namespace depletion {
namespace {

namespace fs = std::filesystem;

constexpr const char* indexName = "runs.json";
constexpr int indexFormat = 1;

fs::path userDataFolder() {
    if (const char* data = std::getenv("XDG_DATA_HOME"); data != nullptr && *data == '/') {
        return data;
    }
    const char* home = std::getenv("HOME");
    return home != nullptr ? fs::path(home) / ".local" / "share" : fs::temp_directory_path();
}

bool hasIndex(const fs::path& folder) {
    std::error_code ignored;
    return fs::is_regular_file(folder / indexName, ignored);
}

/// Such as "eta-0.2" or "method-umbrella".
std::string nameOf(const Settings& run, const std::string& varied) {
    return varied + '-' + formatSetting(chosenValues(run).at(varied));
}

struct Index {
    std::vector<std::string> names;
    /// settings.toml as it was written. The runs cannot tell that, since one may have been resumed by itself.
    std::string settings;
};

Index readIndex(const fs::path& file) {
    try {
        const auto index = nlohmann::json::parse(decodeText(readFile(file, 1'000'000), file.string()));
        checkFormat(index.at("format"), indexFormat, file.string());
        if (auto names = index.at("runs").get<std::vector<std::string>>(); names.size() > 1) {
            return {std::move(names), index.at("settings")};
        }
        throw InputError("", fmt::format("{} is damaged: it lists under two runs.", file.string()));
    } catch (const nlohmann::json::exception& error) {
        throw InputError("", fmt::format("{} is damaged: {}. Each run in its folder still opens by itself.",
                                         file.string(), error.what()));
    }
}

/// Saving goes by the runs' settings, so a run under another name would be saved beside the one that was opened.
void checkNames(const Study& study, const std::vector<std::string>& names, const fs::path& folder) {
    const std::vector<Settings> runs = study.settings();
    for (std::size_t i = 0; i < runs.size(); ++i) {
        if (names[i] != nameOf(runs[i], variedIn(runs))) {
            throw InputError("",
                             fmt::format("{} holds a run that does not belong there.", (folder / names[i]).string()));
        }
    }
}

/// Its first save was cut short, after the settings. Those have the seed, so nothing is lost.
bool isBarelyBegun(const fs::path& folder) {
    std::error_code ignored;
    return fs::exists(folder / FolderLock::fileName, ignored) && fs::exists(folder / "settings.toml", ignored) &&
           !fs::exists(folder / "results.json", ignored) && !isRunFolder(folder) && !hasIndex(folder);
}

/// But for what a process leaves that dies before it has saved anything.
bool isEmptyFolder(const fs::path& folder) {
    std::error_code error;
    const auto isLeftOver = [](const fs::directory_entry& entry) {
        const fs::path name = entry.path().filename();
        return name == FolderLock::fileName || name == fs::path("settings.toml").concat(Draft::ending);
    };
    return std::ranges::all_of(fs::directory_iterator(folder, error), isLeftOver) && !error;
}

void checkIsVacant(const fs::path& folder) {
    if (isStudyFolder(folder)) {
        throw InputError("out", fmt::format("{} holds a run already. Resume that, or choose another folder for out.",
                                            folder.string()));
    }
    std::error_code error;
    if (fs::exists(folder, error) && !isEmptyFolder(folder)) {
        throw InputError("out", fmt::format("out must be a new or empty folder, and {} is not.", folder.string()));
    }
}

} // namespace

bool isStudyFolder(const fs::path& folder) {
    return isRunFolder(folder) || hasIndex(folder) || isBarelyBegun(folder);
}

FolderLock createStudyFolder(const fs::path& folder) {
    checkIsVacant(folder);
    std::error_code error;
    fs::create_directories(folder, error);
    if (error) {
        throw InputError("out", fmt::format("Cannot store a run in {}: {}.", folder.string(), error.message()));
    }
    try {
        FolderLock lock(folder);
        checkIsVacant(folder); // another process may have come and gone meanwhile
        return lock;
    } catch (const std::runtime_error& failure) {
        throw InputError("out", failure.what());
    }
}

FolderLock lockStudyFolder(const fs::path& folder) {
    if (!isStudyFolder(folder)) {
        openRun(folder); // says why not
    }
    const fs::path parent = fs::canonical(folder).parent_path();
    return FolderLock(folder, hasIndex(parent) ? parent : fs::path());
}

void checkIsNoPartOfRun(const fs::path& file) {
    std::error_code ignored;
    const fs::path target = fs::weakly_canonical(fs::absolute(file, ignored), ignored);
    const std::string name = target.filename().string();
    if (isStudyFolder(target.parent_path()) && (name.starts_with("checkpoint.") || name == "settings.toml" ||
                                                name == indexName || name == FolderLock::fileName)) {
        throw InputError("to", fmt::format("{} is part of a stored run. Choose another name.", file.string()));
    }
}

void saveStudy(const Study& study, const fs::path& folder) {
    if (study.size() == 1) {
        saveRun(study[0], folder);
        return;
    }
    const std::vector<Settings> runs = study.settings();
    writeSettingsFile(runs, folder / "settings.toml");
    std::vector<std::string> names;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        const fs::path own = folder / names.emplace_back(nameOf(runs[i], variedIn(runs)));
        std::error_code reportedBySaving;
        fs::create_directory(own, reportedBySaving);
        saveRun(study[i], own);
    }
    writeFileAtomically(
        folder / indexName,
        nlohmann::json{{"format", indexFormat}, {"runs", names}, {"settings", formatSettings(runs)}}.dump(2) + '\n');
    const std::vector<Report> reports = study.reports();
    writeFileAtomically(folder / "results.json", resultsJson(reports));
    writeFileAtomically(folder / "potential.csv", potentialCsv(reports));
}

Study openStudy(const fs::path& folder, std::vector<std::string>* notes) {
    if (isBarelyBegun(folder)) {
        return Study(planOf(readSettingsFile(folder / "settings.toml")).runs);
    }
    std::vector<std::unique_ptr<Run>> runs;
    if (!hasIndex(folder)) {
        runs.push_back(openRun(folder, notes));
        return Study(std::move(runs));
    }
    const auto [names, settings] = readIndex(folder / indexName);
    runs.reserve(names.size());
    for (const std::string& name : names) {
        runs.push_back(openRun(folder / name, notes));
    }
    Study study(std::move(runs));
    checkNames(study, names, folder);
    const Request written = parseSettings(settings, (folder / indexName).string());
    applyEdits(folder / "settings.toml", written, written, [&study](const Request& edits) { study.extend(edits); });
    return study;
}

fs::path dataFolder() {
    return userDataFolder() / "depletion-lab";
}

fs::path unnamedStudyFolder(const Settings& settings, const fs::path& parent) {
    const std::string name = fmt::format("{:%Y-%m-%d_%H%M%S}_q{}_eta{}", fmt::localtime(std::time(nullptr)),
                                         settings.mixture.q, settings.mixture.eta);
    fs::path folder = parent / name;
    std::error_code ignored;
    for (int copy = 2; fs::exists(folder, ignored); ++copy) {
        folder = parent / fmt::format("{}_{}", name, copy);
    }
    return folder;
}

} // namespace depletion
