#pragma once

#include "ui/session/workspace.h"

#include <QPointer>

class QSettings;

namespace depletion {

/// The runs of a window, after those that were kept from earlier days: all that the user's data folder has, and the
/// named ones that were in a window before. Of these only the results are read until one is opened.
class RunShelf : public QObject {
    Q_OBJECT

public:
    struct Entry {
        QString folder;
        std::vector<Report> reports{}; ///< as stored; empty if they cannot be read
        QPointer<Session> session{};
    };

    /// Without `preferences` it knows of no earlier day.
    RunShelf(Workspace& workspace, QSettings* preferences);

    const std::vector<Entry>& entries() const { return entries_; }
    /// An unnamed run goes to the trash, and a named one stays where it is.
    void remove(std::size_t index);

signals:
    void changed();
    void failed(const QString& message);

private:
    void follow();
    void release(const QString& folder, bool mayDiscard, bool repeatable);
    void setListed(const QString& folder, bool listed);

    Workspace& workspace_;
    QSettings* preferences_;
    std::vector<Entry> entries_;
    Background reader_{*this};
};

} // namespace depletion
