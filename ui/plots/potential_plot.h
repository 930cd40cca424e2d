#pragma once

#include "engine/run/report.h"
#include "ui/plots/plot.h"

#include <vector>

class QTimer;

namespace depletion {

/// Up to this many separations are points being explored, not yet a curve.
inline constexpr std::size_t mostExplored = 4;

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
    /// By a click away from all of them.
    void separationWanted(double r);

protected:
    void rebuild() final;
    void clicked(const QPointF& pixel) override;
    void doubleClicked() override;

private:
    /// r or the gap, whichever the user has chosen.
    double abscissa(const Report& report, double r) const;
    Figure::Curve curveOf(const Report& report) const;
    Span rangeOfSeparations() const;

    Report report_;
    double shown_ = farApart;
    std::vector<Report> earlierRuns_;
    bool againstGap_ = false;
    /// A click counts only once it has proved not to begin a double click.
    QTimer* clickTimer_;
    double wanted_ = 1;
};

} // namespace depletion
