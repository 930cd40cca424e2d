#pragma once

#include "engine/io/folder_lock.h"
#include "engine/run/study.h"

#include <QStringList>

namespace depletion {

/// A `copy` is of a stored run that this window may not write. A `lesson` can make its run again, from its seed.
enum class Origin { user, example, copy, lesson };

struct RunPlace {
    /// Empty if the run is stored nowhere.
    QString folder{};
    std::shared_ptr<FolderLock> lock{};
    /// The folder is not one that the user chose, and goes when the run does.
    bool isBackup = false;
};

/// A run on its way from the disk into a window.
struct OpenedRun {
    std::shared_ptr<Study> study{};
    RunPlace place{};
    Origin origin = Origin::user;
    /// What the user should be told.
    QStringList notes{};
};

/// From a folder that is in use or read-only, it opens a copy. Throws InputError.
OpenedRun openStoredRun(const QString& folder);

/// The backups in `root` that no living window holds, oldest first. One that cannot be read has no study, and a note.
std::vector<OpenedRun> abandonedRuns(const QString& root);
/// Removes it from the disk, if it is a backup.
void discardBackup(const RunPlace& place);

} // namespace depletion
