#pragma once

#include "engine/results/chart.h"
#include "engine/results/estimates.h"
#include "ui/plots/plot.h"

#include <vector>

namespace depletion {

/// Draws any chart that a method publishes, such as the time series or the unfolded distribution.
class ChartPlot : public Plot {
    Q_OBJECT

public:
    ChartPlot();

    /// `separations` (σb, ascending) are the run's, and fix the colours. The series at `shown` stands out.
    void setChart(const Chart& chart, const std::vector<double>& separations, double shown);
    /// For a time series whose cost is known.
    void setAgainstCpuTime(bool against);

protected:
    void rebuild() final;

private:
    QAction* cpuTime_;
    Chart chart_;
    std::vector<double> separations_;
    double shown_ = farApart;
};

} // namespace depletion
