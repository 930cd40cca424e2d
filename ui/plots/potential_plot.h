#pragma once

#include "engine/results/report.h"
#include "ui/plots/plot.h"
#include "ui/plots/theory_curves.h"

#include <vector>

class QTimer;

namespace depletion {

/// Up to this many separations are points being explored, not yet a curve.
inline constexpr std::size_t mostExplored = 4;

/// W(r_bb) with error bars. A point that has not converged is hollow and has no bar.
class PotentialPlot : public Plot {
    Q_OBJECT

public:
    /// A run that is drawn beside the current one.
    struct OtherRun {
        Report report;
        int number = 0; ///< of its row in the list of runs, which a series or a comparison shares; 0 if it is not open
        std::size_t member = 0; ///< within that
        std::size_t style = 0;  ///< chooses its colour and marker
        /// "run 3", for where nothing else tells it apart. One of the current series or comparison has none.
        std::string tag{};
    };

    PotentialPlot();

    /// `shown` (σb or `farApart`) is marked as the separation that the other views show.
    void setReport(const Report& report, double shown, bool precomputed = false);
    void setOtherRuns(std::vector<OtherRun> runs);
    /// Of the current run's state.
    void setTheories(const TheoryOverlay& overlay);

signals:
    /// `r` is one of a run's separations, in σb.
    void separationClicked(double r);
    /// By a click on one of its points, just before `separationClicked`.
    void otherRunClicked(int number, std::size_t member);
    /// By a click away from all of them.
    void separationWanted(double r);

protected:
    void rebuild() final;
    void clicked(const QPointF& pixel) override;
    void doubleClicked() override;

private:
    /// r or the gap, whichever the user has chosen.
    bool byGap() const;
    double separationAt(double x) const;
    double abscissa(const Report& report, double r) const;
    Figure::Curve curveOf(const Report& report) const;
    /// As in the other plots. Among other runs, the colour tells the run instead.
    void colourBySeparation(Figure::Curve& curve, Figure::Key& key, const Colours& colours) const;
    Span rangeOfSeparations() const;
    /// Chooses the other run that has a point here, unless the current one's is nearer.
    bool clickOtherRun(const QPointF& pixel);

    Report report_;
    double shown_ = farApart;
    bool precomputed_ = false;
    std::vector<OtherRun> others_;
    TheoryOverlay overlay_;
    bool againstGap_ = false;
    /// A click counts only once it has proved not to begin a double click.
    QTimer* clickTimer_;
    double wanted_ = 1;
};

} // namespace depletion
