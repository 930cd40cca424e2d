#pragma once

#include "engine/io/study_folder.h"

#include <chrono>

namespace depletion {

/// Keeps a study on the disk from its start: in the folder that the user named, or else in the user's data folder.
class Keeper {
public:
    /// While a run goes on, it is saved after this long, and then every `period`.
    static constexpr std::chrono::seconds firstPeriod{10};
    static constexpr std::chrono::seconds period{60};

    Keeper() = default;
    explicit Keeper(LockedFolder folder) : own_(std::move(folder)) {}

    /// Throws std::runtime_error if its folder fails. Until that works again, the study then goes to the data folder.
    void save(const Study& study);
    /// From now on it is kept there, and no longer in the data folder. If it throws, all is as it was.
    void saveAs(const Study& study, const std::filesystem::path& folder);
    /// Removes what it has in the data folder.
    void discard();

    /// Empty if it has none yet.
    std::filesystem::path folder() const { return own_ ? own_->path() : ""; }
    /// Whether the last save failed, and left the study nowhere.
    bool behind() const { return behind_; }

private:
    std::optional<LockedFolder> own_;
    std::optional<LockedFolder> spare_;
    bool behind_ = false;
};

/// The studies in the user's data folder, the one that was saved longest ago first.
std::vector<std::filesystem::path> keptFolders();
/// Whether it has the place and the name that a keeper gives.
bool isUnnamed(const std::filesystem::path& folder);
/// Takes the checkpoints from the oldest finished, unnamed runs, until the data folder holds no more than this.
void pruneKeptRuns(std::uintmax_t mostBytes = 1'000'000'000);

} // namespace depletion
