#pragma once

#include "engine/model/system.h"
#include "ui/plots/figure_plot.h"

namespace depletion {

/// A small plot of u(s), of the depletant and of the coating.
class PotentialSketch : public FigurePlot {
public:
    PotentialSketch();

    void setSystem(const System& system);
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }
};

} // namespace depletion
