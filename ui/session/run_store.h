#pragma once

#include "ui/session/background.h"
#include "ui/session/opened_run.h"

#include <QObject>

#include <chrono>

class QTimer;

namespace depletion {

/// A shorter run is quicker to repeat than to think about.
inline constexpr std::chrono::seconds timeWorthKeeping{10};

struct Autosaving {
    /// For the backups of runs that have no folder, or cannot be saved in it. If it is empty, none are made.
    QString backupRoot{};
    /// A run is first saved after so long, and then six times less often.
    std::chrono::milliseconds first = timeWorthKeeping;
};

/// Keeps a run on the disk, off the window's thread: in the user's folder for it, or else in a backup that only a crash
/// leaves behind.
class RunStore : public QObject {
    Q_OBJECT

public:
    RunStore(std::shared_ptr<const Study> study, const RunPlace& place);
    /// Finishes what it is writing.
    ~RunStore() override;

    void setAutosaving(const Autosaving& autosaving) { autosaving_ = autosaving; }
    /// While the run executes it is saved periodically, and once more whenever it stops.
    void noteStart();
    void noteStop(bool forGood);

    /// From now on it is saved there.
    void saveAs(const QString& folder) { write(folder, false); }
    void save() { write(folder_, false); }
    /// Gives up on a folder that cannot be written.
    void forgetFolder();
    /// For a window that must close without asking.
    void leaveBackup() { leavingBackup_ = true; }

    const QString& folder() const { return folder_; }
    bool busy() const { return jobs_ > 0; }
    bool failed() const { return failed_; }

signals:
    void changed();
    void saved(const QString& folder);
    /// Of failures that the user has not caused by asking, only the first in a row is told.
    void couldNotSave(const QString& cause);

private:
    void keep(bool automatic);
    void write(const QString& folder, bool automatic);
    void postBackup();
    /// On the saver's thread.
    void backUp(const Autosaving& autosaving);

    std::shared_ptr<const Study> study_;
    QString folder_;
    Autosaving autosaving_;
    QTimer* timer_;
    int jobs_ = 0;
    int stops_ = 0;
    bool failed_ = false;
    bool backupFailed_ = false;
    bool leavingBackup_ = false;

    // The saver's alone.
    std::shared_ptr<FolderLock> lock_;
    RunPlace backup_;
    bool folderIsBehind_ = false;
    Background saver_{*this};
};

} // namespace depletion
