#pragma once

#include "ui/session/background.h"
#include "ui/session/opened_run.h"

#include <QTimer>

namespace depletion {

/// Has a run's keeper do its work off the window's thread.
class RunStore : public QObject {
    Q_OBJECT

public:
    explicit RunStore(const OpenedRun& run);

    /// While the run executes it is saved periodically.
    void setLive(bool live);
    void save();
    /// From now on it is saved there.
    void saveAs(const QString& folder);

    /// Where it is, or was read.
    const QString& folder() const { return folder_; }
    /// Whether the user chose that folder.
    bool named() const { return !folder_.isEmpty() && !isUnnamed(folder_.toStdString()); }
    /// Whether it may write there.
    bool owned() const { return owned_; }
    bool busy() const { return jobs_ > 0; }
    /// Whether it holds work that could be stored nowhere.
    bool behind() const { return behind_; }

signals:
    void changed();
    void saved(const QString& folder);
    /// Of failures that the user has not caused by asking, only the first in a row is told.
    void couldNotSave(const QString& cause);

private:
    void post(const QString& newFolder, bool asked);

    std::shared_ptr<const Study> study_;
    std::shared_ptr<Keeper> keeper_; ///< the saver's alone
    QString folder_;
    QTimer timer_;
    int jobs_ = 0;
    bool owned_;
    bool failed_ = false;
    bool behind_ = false;
    Background saver_{*this};
};

} // namespace depletion
