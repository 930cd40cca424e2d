#pragma once

#include <QScrollArea>

#include <vector>

class QCheckBox;
class QLabel;
class QMenu;

namespace depletion {

class TheoryShelf;
class Workspace;

/// Switches each theory on and off, and says where it can be trusted and how far it is from the shown run.
class TheoryPanel : public QScrollArea {
public:
    TheoryPanel(Workspace& workspace, TheoryShelf& theories);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    Workspace& workspace_;
    TheoryShelf& theories_;
    std::vector<std::tuple<QCheckBox*, QLabel*, QLabel*>> rows_;
};

/// The same switches, for a menu.
void addTheoryCommands(QMenu& menu, TheoryShelf& theories);

} // namespace depletion
