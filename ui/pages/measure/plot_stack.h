#pragma once

#include <QSplitter>

class QLabel;
class QTabWidget;

namespace depletion {

class ChartPlot;
class FigurePlot;
class PotentialPlot;
class TheoryShelf;
class TrendPlot;
class Workspace;
struct Snapshot;

/// The plots of the shown run, one above the other: the result, the method's distributions and its time series.
class PlotStack : public QSplitter {
    Q_OBJECT

public:
    PlotStack(Workspace& workspace, TheoryShelf& theories);

    void setEarlierRunsShown(bool shown);

signals:
    /// By a click between the points of W, in σb.
    void separationWanted(double r);

private:
    void showSnapshot();
    void showOtherRuns();
    void showTheories();
    void showTrend(const Snapshot& snapshot);
    void showReadout(const Snapshot& snapshot);
    void addDistributionPage();
    void showDistributions(const Snapshot& snapshot);

    Workspace& workspace_;
    TheoryShelf& theories_;
    bool earlierRunsShown_ = true;
    QLabel* readout_;
    QTabWidget* results_;
    PotentialPlot* potential_;
    TrendPlot* trend_;
    FigurePlot* residuals_;
    QTabWidget* distributions_;
    ChartPlot* timeSeries_;
};

} // namespace depletion
