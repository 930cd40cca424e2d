#pragma once

#include "ui/session/background.h"
#include "ui/session/opened_run.h"

#include <QObject>

namespace depletion {

/// Looks for the runs that a crash has left behind, off the window's thread, and asks what is to become of them.
class RecoveryOffer : public QObject {
    Q_OBJECT

public:
    /// It starts at once, and asks nothing if there are none.
    RecoveryOffer(QWidget& window, const QString& backupRoot);

signals:
    void recovered(const OpenedRun& run);

private:
    void ask(const std::vector<OpenedRun>& runs);

    QWidget& window_;
    Background reader_{*this};
};

} // namespace depletion
