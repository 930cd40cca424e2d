#pragma once

#include "engine/results/report.h"
#include "ui/plots/plot.h"
#include "ui/plots/theory_curves.h"

#include <vector>

namespace depletion {

/// W at one separation against the q or η of a series.
class TrendPlot : public Plot {
    Q_OBJECT

public:
    TrendPlot();

    /// `r` is in σb. The run at `shown` is marked as the one that the other views show. There is an overlay for each
    /// run, or none.
    void setSeries(const std::vector<Report>& reports, double r, std::size_t shown,
                   std::vector<TheoryOverlay> overlays = {});

signals:
    void runClicked(std::size_t index);

protected:
    void rebuild() final;
    void clicked(const QPointF& pixel) override;

private:
    struct State {
        double abscissa = 0;
        Estimate potential;
        double r = 1;
    };

    void addTheories(Figure& figure, const Colours& colours) const;

    std::vector<State> states_;
    std::vector<TheoryOverlay> overlays_;
    std::string xLabel_ = "η";
    std::string name_;
    std::vector<double> separations_;
    double r_ = 1;
    std::size_t shown_ = 0;
};

} // namespace depletion
