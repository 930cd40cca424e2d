#pragma once

#include <QSplitter>

class QLabel;
class QTabWidget;

namespace depletion {

class ChartPlot;
class FigurePlot;
class PotentialPlot;
class RunShelf;
class TheoryShelf;
class TrendPlot;
class Workspace;
struct Snapshot;

/// The plots of the shown run, one above the other: the result, the method's distributions and its time series.
class PlotStack : public QSplitter {
    Q_OBJECT

public:
    PlotStack(Workspace& workspace, RunShelf& runs, TheoryShelf& theories);

    void setEarlierRunsShown(bool shown);
    void setAgainstCpuTime(bool against);

signals:
    /// By a click between the points of W, in σb.
    void separationWanted(double r);

private:
    void showSnapshot();
    void showOtherRuns();
    void showTheories();
    /// Of the runs that are chosen on the shelf, or else of the series or comparison that is shown.
    void showTrend();
    void showRun(int number, std::size_t member);
    void showReadout(const Snapshot& snapshot);
    void addDistributionPage();
    void showDistributions(const Snapshot& snapshot);

    Workspace& workspace_;
    RunShelf& runs_;
    TheoryShelf& theories_;
    /// The number and the member of each run in the trend.
    std::vector<std::pair<int, std::size_t>> trendRuns_;
    bool trendIsChosen_ = false;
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
