#pragma once

#include "ui/session/run_shelf.h"

#include <QWidget>

#include <functional>

class QLineEdit;
class QPushButton;
class QTreeWidget;
class QTreeWidgetItem;

namespace depletion {

class SettingsForm;

/// The notebook of the runs on the shelf. Choosing one shows it, and choosing several plots them against each other.
class RunList : public QWidget {
    Q_OBJECT

public:
    /// Reads the run in a folder off the window's thread, and hands it on.
    using Opener = std::function<void(const QString& folder, const std::function<void(const OpenedRun&)>& take)>;

    RunList(Workspace& workspace, RunShelf& shelf, SettingsForm& form, Opener open);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QWidget* makeTools();
    /// Of a running run alone, or else of all.
    void refresh(bool onlyShown = false);
    void followShown();
    void filter();
    std::set<int> selectedIds() const;
    void followSelection();
    void edited(QTreeWidgetItem* item, int column);
    void editNote();
    void removeSelected();
    void exportCsv();
    /// The form goes along with what this shows, unless it holds edits that no run has.
    void withForm(const std::function<void()>& change);

    Workspace& workspace_;
    RunShelf& shelf_;
    SettingsForm& form_;
    Opener open_;
    int marked_ = 0; ///< the number of the run whose row was last chosen for the user
    QTreeWidget* list_;
    std::map<int, QTreeWidgetItem*> items_; ///< by the ids of the shelf
    QLineEdit* filter_;
    QPushButton* copy_ = nullptr;
    QPushButton* note_ = nullptr;
    QPushButton* remove_ = nullptr;
};

} // namespace depletion
