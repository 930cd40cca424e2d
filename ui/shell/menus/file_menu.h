#pragma once

#include "engine/lessons/lesson.h"
#include "ui/session/background.h"

#include <QObject>
#include <QStringList>

class QAction;
class QMenu;
class QWidget;

namespace depletion {

class Session;
class SettingsForm;
class Workspace;
struct OpenedRun;

/// For a file or a folder: "q0.1-eta0.32".
QString suggestedName(const std::vector<Settings>& runs);

/// Opening and saving. The files themselves are read and written off the window's thread.
class FileMenu : public QObject {
    Q_OBJECT

public:
    FileMenu(Workspace& workspace, SettingsForm& form, QMenu& menu, QWidget& window);

    /// A run's folder, any file of a run but its settings, a settings file, a configuration, a lesson or a table.
    void open(const QString& path);

    /// Reads it off the window's thread, and hands it to `take`.
    void openRun(const QString& folder, const std::function<void(const OpenedRun&)>& take);
    /// With its settings in the form.
    void showRun(const OpenedRun& run);

    QMenu& exportMenu() const { return *exportMenu_; }
    /// For a dialog that asks for a file.
    QString startingFolder() const;

    /// Newest first.
    const QStringList& recentFiles() const { return recent_; }
    void setRecentFiles(const QStringList& paths);
    void remember(const QString& path);

signals:
    /// `open` was given a file that is the inspector's.
    void configurationChosen(const QString& path);
    void lessonChosen(const Lesson& lesson);
    void tableChosen(const QString& path);
    /// A run or its settings.
    void opened();
    void done(const QString& message);
    void failed(const QString& message);

private:
    Background::Reply read(const QString& path);
    void saveRunAs(Session& session);
    void saveSettings();
    void post(Background::Job job);
    void update();

    Workspace& workspace_;
    SettingsForm& form_;
    QWidget& window_;
    QMenu* recentMenu_ = nullptr;
    QMenu* exportMenu_ = nullptr;
    QList<QAction*> needRun_;
    QAction* saveSettings_ = nullptr;
    QStringList recent_;
    Background files_{*this};
};

} // namespace depletion
