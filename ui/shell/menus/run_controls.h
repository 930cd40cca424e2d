#pragma once

#include <QObject>

class QAction;
class QMenu;
class QToolBar;

namespace depletion {

class SettingsForm;
class Workspace;
struct Continuation;

/// The Run menu and the tool bar: what can be done with the form's settings and with the run that is shown.
class RunControls : public QObject {
    Q_OBJECT

public:
    RunControls(Workspace& workspace, SettingsForm& form, QMenu& menu, QToolBar& toolBar);

    /// Starts the form's settings, unless they are those of an unfinished run: that one goes on.
    void run();

    /// Resumes the run that is shown, or continues it if it has finished.
    void goOn();

    QAction* followAction() const { return follow_; }

signals:
    void failed(const QString& message);

private:
    void addPresets(QMenu& menu, QToolBar& toolBar);
    void pauseOrResume();
    void restart();
    void extend();
    void update();
    bool formDescribesShownRun() const;
    Continuation nextContinuation() const;

    Workspace& workspace_;
    SettingsForm& form_;
    QAction* run_;
    QAction* pause_;
    QAction* restart_;
    QAction* continue_;
    QAction* follow_;
    QAction* nextMember_;
};

} // namespace depletion
