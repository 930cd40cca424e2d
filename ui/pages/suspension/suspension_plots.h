#pragma once

#include "engine/suspension/suspension.h"
#include "engine/theory/free_volume.h"

#include <QElapsedTimer>
#include <QSplitter>

namespace depletion {

class FigurePlot;

/// The phase diagram with the present state on it, and below it g(r), the clusters' sizes and W.
class SuspensionPlots : public QSplitter {
    Q_OBJECT

public:
    SuspensionPlots();

    /// Each may be called at any rate.
    void showState(const SuspensionControls& controls);
    void showView(const std::shared_ptr<const SuspensionView>& view);
    /// What the theory finds stable at that state.
    const std::string& phases() const { return phases_; }

signals:
    /// By a click on the diagram. It may lie outside any range.
    void stateWanted(double phi, double eta);

private:
    FigurePlot* diagramPlot_;
    FigurePlot* pairs_;
    FigurePlot* sizes_;
    FigurePlot* potential_;

    theory::PhaseDiagram diagram_;
    std::pair<double, double> diagramState_; ///< q and η
    std::string phases_;
    QElapsedTimer sinceView_;
};

} // namespace depletion
