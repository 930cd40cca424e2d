#include "engine/store/keeper.h"

#include "engine/base/files.h"
#include "engine/platform/process.h"
#include "engine/store/results_file.h"

#include <fmt/chrono.h>

#include <future>
#include <regex>

namespace depletion {
namespace {

namespace fs = std::filesystem;

/// New runs go to the first. Release 0.1 left some in the second.
std::array<fs::path, 2> dataFolders() {
    return {dataFolder() / "runs", dataFolder() / "backups"};
}

LockedFolder createUnnamed(const Study& study) {
    pruneKeptRuns();
    const System system = study[0].settings().system;
    const fs::path name =
        dataFolders()[0] / fmt::format("{:%Y-%m-%d_%H%M%S}_q{}_{}{}", platform::localTime(std::time(nullptr)), system.q,
                                       system.solvent.givenActivity ? "z" : "eta",
                                       system.solvent.givenActivity.value_or(system.solvent.eta));
    // Of all who try a name at once, one alone creates the folder.
    std::error_code error;
    fs::create_directories(name.parent_path(), error);
    return createStudyFolder(unusedName(name.string(), "", [&error](const std::string& folder) {
        return fs::create_directory(folder, error) || error;
    }));
}

void removeIfUnnamed(std::optional<LockedFolder>& folder) {
    const fs::path path = folder ? folder->path() : "";
    std::error_code error;
    if (isUnnamed(path)) {
        fs::remove_all(path, error);
    }
    folder.reset();
    if (error) {
        fs::remove_all(path, error); // on some of Windows' file systems the lock's file stays until it is closed
    }
}

/// Of the files in it whose names begin so, which it may remove as well.
std::uintmax_t bytesIn(const fs::path& folder, std::string_view beginning = {}, bool remove = false) {
    std::uintmax_t sum = 0;
    std::error_code error;
    for (fs::recursive_directory_iterator file(folder, error); !error && file != end(file); file.increment(error)) {
        std::error_code noFile;
        const std::uintmax_t size = file->file_size(noFile);
        if (!noFile && file->path().filename().string().starts_with(beginning) && (!remove || fs::remove(*file))) {
            sum += size;
        }
    }
    return sum;
}

} // namespace

bool Keeper::execute(Study& study, const Stop& stop, const std::function<void(const Kept&, bool)>& tell,
                     std::optional<double> period) {
    if (folder().empty()) {
        tell(save(study), false);
    }
    std::future<bool> execution = std::async(std::launch::async, [&] { return study.execute(stop); });
    for (bool last = false, first = true; !last; first = false) {
        const std::chrono::duration<double> wait(period.value_or(first ? firstPeriod : 60));
        last = execution.wait_for(wait) == std::future_status::ready;
        tell(save(study), last);
    }
    return execution.get();
}

Kept Keeper::save(const Study& study, const fs::path& newFolder) {
    const std::scoped_lock lock(mutex_);
    std::string failure;
    try {
        for (fs::path above = fs::weakly_canonical(newFolder); above.has_relative_path(); above = above.parent_path()) {
            if (isUnnamed(above)) {
                throw std::runtime_error(above.string() + " may be removed, with all in it. Save the run elsewhere.");
            }
        }
        if (newFolder.empty()) {
            behind_ = true;
            saveStudy(study, own_ ? *own_ : own_.emplace(createUnnamed(study)));
        } else {
            LockedFolder named = createStudyFolder(newFolder);
            saveStudy(study, named);
            if (own_ && isFile(own_->path() / noteName)) {
                fs::copy_file(own_->path() / noteName, named.path() / noteName);
            }
            removeIfUnnamed(own_);
            own_ = std::move(named);
        }
        removeIfUnnamed(spare_);
        behind_ = false;
    } catch (const std::exception& error) {
        failure = error.what();
    }
    try {
        if (behind_ && own_) {
            saveStudy(study, spare_ ? *spare_ : spare_.emplace(createUnnamed(study)));
            failure += "\nSaved in " + spare_->path().string();
            behind_ = false;
        }
    } catch (const std::exception&) { // NOLINT(bugprone-empty-catch): the first failure is the one to tell
    }
    return {folder(), failure, behind_};
}

void Keeper::discard() {
    const std::scoped_lock lock(mutex_);
    removeIfUnnamed(own_);
    removeIfUnnamed(spare_);
}

fs::path Keeper::folder() const {
    const std::scoped_lock lock(mutex_);
    return own_ ? own_->path() : "";
}

fs::path dataFolder() {
    return platform::userDataFolder() / "depletion-lab";
}

std::vector<fs::path> keptFolders() {
    std::multimap<fs::file_time_type, fs::path> byTime;
    for (const fs::path& parent : dataFolders()) {
        std::error_code error;
        for (const fs::directory_entry& entry : fs::directory_iterator(parent, error)) {
            if (const fs::path& folder = entry.path(); isStudyFolder(folder)) {
                byTime.emplace(fs::last_write_time(folder / "settings.toml", error), folder);
            }
        }
    }
    std::vector<fs::path> folders;
    std::ranges::transform(byTime, std::back_inserter(folders), [](const auto& entry) { return entry.second; });
    return folders;
}

bool isUnnamed(const fs::path& folder) {
    static const std::regex given(R"(\d{4}-\d\d-\d\d_\d{6}_q[-.e\d]+_(eta|z)[-+.e\d]+(_\d+)?)");
    std::error_code ignored;
    const auto holds = [&](const fs::path& parent) { return fs::equivalent(parent, folder / "..", ignored); };
    return std::regex_match(folder.filename().string(), given) && std::ranges::any_of(dataFolders(), holds);
}

void pruneKeptRuns(std::uintmax_t mostBytes) {
    std::uintmax_t bytes = bytesIn(dataFolders()[0]) + bytesIn(dataFolders()[1]);
    for (const fs::path& folder : bytes > mostBytes ? keptFolders() : std::vector<fs::path>()) {
        try {
            if (bytes > mostBytes && bytesIn(folder, "checkpoint.") > 0 && isUnnamed(folder)) {
                const LockedFolder lock = lockStudyFolder(folder);
                if (allFinished(Study(readResults(folder / "results.json")).reports())) {
                    bytes -= std::min(bytes, bytesIn(folder, "checkpoint.", true));
                }
            }
        } catch (const std::runtime_error&) {
            continue; // it is in use, or its results cannot be read
        }
    }
}

} // namespace depletion
