#pragma once

#include "engine/playground/playground.h"
#include "engine/results/measured_curve.h"
#include "ui/plots/theory_curves.h"

#include <QElapsedTimer>
#include <QSplitter>

#include <map>

class QTabWidget;

namespace depletion {

class Derivation;
class FigurePlot;

/// The playground's plots: W with B's place on it and its derivation, and below them what is being averaged.
class PlaygroundPlots : public QSplitter {
public:
    PlaygroundPlots();

    /// `measured` is of the view's state, or empty.
    void showView(const std::shared_ptr<const PlaygroundView>& view, const TheoryOverlay& overlay,
                  const MeasuredCurve& measured);

    /// By r (σb), wherever B has been held for long enough in the present fluid.
    const std::map<double, Estimate>& forces() const { return forces_; }
    void forgetForces() { forces_.clear(); }

private:
    void showAverages(const std::shared_ptr<const PlaygroundView>& view, const TheoryOverlay& overlay);

    FigurePlot* potential_;
    Derivation* derivation_;
    QTabWidget* pages_;
    FigurePlot* force_;
    FigurePlot* profile_;
    FigurePlot* distribution_;
    FigurePlot* history_;

    PlaygroundControls controls_;
    std::map<double, Estimate> forces_;
    QElapsedTimer sincePotential_;
    QElapsedTimer sinceAverages_;
};

} // namespace depletion
