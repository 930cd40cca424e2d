#pragma once

#include <QWidget>

#include <functional>

class QPushButton;
class QTreeWidget;

namespace depletion {

struct OpenedRun;
class RunShelf;
class SettingsForm;
class Workspace;

/// The runs on the shelf. Choosing one shows it; the others that are open stay in the plot of W(r).
class RunList : public QWidget {
    Q_OBJECT

public:
    /// Reads the run in a folder off the window's thread, and hands it on.
    using Opener = std::function<void(const QString& folder, const std::function<void(const OpenedRun&)>& take)>;

    RunList(Workspace& workspace, RunShelf& shelf, SettingsForm& form, const Opener& open);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();
    int chosenRow() const;
    /// The form goes along with what this shows, unless it holds edits that no run has.
    void withForm(const std::function<void()>& change);

    Workspace& workspace_;
    RunShelf& shelf_;
    SettingsForm& form_;
    int marked_ = 0; ///< the number of the run whose row was last chosen for the user
    QTreeWidget* list_;
    QPushButton* copy_;
    QPushButton* remove_;
};

} // namespace depletion
