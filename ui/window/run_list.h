#pragma once

#include <QWidget>

class QPushButton;
class QTreeWidget;

namespace depletion {

class FileMenu;
class Session;
class SettingsForm;
class Workspace;

/// The runs of this window. Choosing one shows it; the others stay in the plot of W(r).
class RunList : public QWidget {
    Q_OBJECT

public:
    RunList(Workspace& workspace, SettingsForm& form, FileMenu& files);

private:
    void refresh();
    void choose(Session& session);

    Workspace& workspace_;
    SettingsForm& form_;
    QTreeWidget* list_;
    QPushButton* copy_;
    QPushButton* remove_;
};

} // namespace depletion
