#pragma once

#include <QObject>

#include <string>

class QSplitter;

namespace depletion {

class Pages;
class Plot;

/// Which plot of the current page matters now. It is in front of its tabs, and a projector shows it alone.
class PlotChooser : public QObject {
public:
    explicit PlotChooser(Pages& pages);

    /// From top to bottom, those behind tabs included.
    QList<Plot*> plots() const;
    /// Null if there is none.
    Plot* chosen() const { return frontOf(pane_); }
    Plot* topmost() const { return frontOf(0); }

    void choose(Plot& plot);
    /// By the beginning of its title, as soon as there is such a plot, which then gets half the height. An empty title
    /// means the topmost, and gives the height back.
    void choose(const std::string& title);
    void chooseNext();
    void setAlone(bool alone);

private:
    /// Its panel, while that covers the plots.
    QWidget* inspector() const;
    Plot* frontOf(int index) const;
    void apply();
    void enlargeChosen();
    void showPanes() const;

    Pages& pages_;
    std::string wanted_;
    /// Whose panes have been resized, and their sizes before.
    QSplitter* resized_ = nullptr;
    QList<int> sizes_;
    int pane_ = 0;
    bool alone_ = false;
};

} // namespace depletion
