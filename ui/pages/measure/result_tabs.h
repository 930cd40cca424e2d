#pragma once

#include "ui/pages/measure/run_list.h"

#include <QTabWidget>

#include <string>

namespace depletion {

class RunShelf;
class SettingsForm;
class TheoryShelf;
class Views;
class Workspace;

/// The tables below the scene.
class ResultTabs : public QTabWidget {
public:
    ResultTabs(Workspace& workspace, RunShelf& runs, TheoryShelf& theories, Views& views, SettingsForm& form,
               const RunList::Opener& open);

    /// Beside the tabs: the field that adds a separation, and a check box for `follow`.
    void fillCorner(QWidget* explorer, QAction* follow);
    /// By its name in a lesson: "points".
    void showTab(const std::string& name);
    /// For a menu. Each leads into one of the tables.
    const QList<QAction*>& commands() const { return commands_; }

private:
    QList<QAction*> commands_;
};

} // namespace depletion
