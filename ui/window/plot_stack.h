#pragma once

#include <QSplitter>

class QLabel;
class QTabWidget;

namespace depletion {

class ChartPlot;
class PotentialPlot;
class TrendPlot;
class Workspace;
struct Snapshot;

/// The plots of the shown run, one above the other: the result, the method's distributions and its time series.
class PlotStack : public QSplitter {
    Q_OBJECT

public:
    explicit PlotStack(Workspace& workspace);

signals:
    /// By a click between the points of W, in σb.
    void separationWanted(double r);

private:
    void showSnapshot();
    void showOtherRuns();
    void showTrend(const Snapshot& snapshot);
    void showReadout(const Snapshot& snapshot);
    void addDistributionPage();
    void showDistributions(const Snapshot& snapshot);

    Workspace& workspace_;
    QLabel* readout_;
    QTabWidget* results_;
    PotentialPlot* potential_;
    TrendPlot* trend_;
    QTabWidget* distributions_;
    ChartPlot* timeSeries_;
};

} // namespace depletion
