#pragma once

#include "engine/run/report.h"
#include "ui/plots/plot.h"

#include <vector>

namespace depletion {

/// W(r_bb) with error bars. A point that has not converged is hollow and has no bar.
class PotentialPlot : public Plot {
    Q_OBJECT

public:
    explicit PotentialPlot(QWidget* parent = nullptr);

    /// `shown` (σb or `farApart`) is marked as the separation that the other views show.
    void setReport(const Report& report, double shown);
    void setEarlierRuns(const std::vector<Report>& reports);

signals:
    /// `r` is one of the current report's separations, in σb.
    void separationClicked(double r);

protected:
    void rebuild() final;
    void clicked(const QPointF& pixel) override;

private:
    /// r or the gap, whichever the user has chosen.
    double abscissa(const Report& report, double r) const;
    Figure::Curve curveOf(const Report& report) const;
    Span rangeOfSeparations() const;

    Report report_;
    double shown_ = farApart;
    std::vector<Report> earlierRuns_;
    bool againstGap_ = false;
};

} // namespace depletion
