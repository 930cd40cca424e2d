#include "engine/store/kept_runs.h"

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/store/keeper.h"
#include "engine/store/results_file.h"

#include <chrono>
#include <set>

namespace depletion {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t mostListBytes = 10'000'000;

/// One path on each line.
fs::path listOfNamed() {
    return dataFolder() / "named-runs.txt";
}

std::set<fs::path> namedFolders() {
    const std::string text = isFile(listOfNamed()) ? readFile(listOfNamed(), mostListBytes) : "";
    const std::vector<std::string_view> lines = split(text, "\r\n");
    std::set<fs::path> folders(lines.begin(), lines.end());
    folders.erase("");
    return folders;
}

fs::file_time_type savedAt(const fs::path& folder) {
    std::error_code unknown;
    return fs::last_write_time(folder / "settings.toml", unknown);
}

} // namespace

std::vector<KeptRun> readKeptRuns() {
    std::set<fs::path> folders = namedFolders();
    std::ranges::copy(keptFolders(), std::inserter(folders, folders.end()));
    std::set<std::pair<fs::file_time_type, fs::path>> byTime;
    for (const fs::path& folder : folders) {
        if (std::error_code gone; isStudyFolder(folder)) {
            byTime.emplace(savedAt(folder), fs::canonical(folder, gone));
        }
    }
    std::vector<KeptRun> runs;
    for (const auto& [time, folder] : byTime) {
        KeptRun& run = runs.emplace_back(KeptRun{folder, {}, dateOf(folder), readNote(folder)});
        try {
            run.reports = Study(readResults(folder / "results.json")).reports();
        } catch (const std::runtime_error&) {
            continue; // opening it may work all the same, or says why not
        }
    }
    return runs;
}

void setListed(const fs::path& folder, bool listed) {
    std::error_code gone;
    const fs::path path = fs::weakly_canonical(folder, gone);
    std::set<fs::path> folders = namedFolders();
    if (!folder.empty() && (listed ? folders.insert(path).second : folders.erase(path) > 0)) {
        std::string text;
        for (const fs::path& named : folders) {
            text += named.string() + '\n';
        }
        writeFiles(dataFolder(), {{listOfNamed().filename(), text}}, Existing::replace);
    }
}

std::time_t dateOf(const fs::path& folder) {
    using namespace std::chrono;
    const fs::file_time_type time = savedAt(folder);
    return folder.empty() || time == fs::file_time_type::min()
               ? 0
               : system_clock::to_time_t(time_point_cast<seconds>(file_clock::to_sys(time)));
}

std::string readNote(const fs::path& folder) {
    const fs::path file = folder / noteName;
    try {
        return !folder.empty() && isFile(file)
                   ? std::string(trimmed(decodeText(readFile(file, 100'000), file.string())))
                   : "";
    } catch (const InputError& error) {
        return error.what();
    }
}

void writeNote(const fs::path& folder, const std::string& note) {
    writeFileAtomically(folder / noteName, note + '\n');
}

} // namespace depletion
