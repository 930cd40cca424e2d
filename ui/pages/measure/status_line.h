#pragma once

#include <QStatusBar>

class QLabel;
class QProgressBar;

namespace depletion {

struct System;
class Session;
class Workspace;
struct Estimate;

/// Where the shown run stands: the shown point while it runs, and the outcome when it has ended.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    explicit StatusLine(Workspace& workspace);

    /// Covers the state for a few seconds.
    void announce(const QString& message);
    /// Covers it until an empty hint is set.
    void setHint(const QString& hint);

private:
    void refresh();

    Workspace& workspace_;
    QString hint_;
    QLabel* state_;
    QProgressBar* progress_;
    QLabel* time_;
};

/// HTML for which of its several runs the session shows.
QString memberText(const Session& session);

/// As the engine describes it, with a real minus sign.
QString estimateText(const Estimate& estimate);

/// HTML: "r_bb = 1.06 σ_b", or "far apart".
QString separationText(const System& system, double r);

} // namespace depletion
