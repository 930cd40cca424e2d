#pragma once

#include "ui/plots/plot.h"

#include <functional>

namespace depletion {

struct Colours;

/// Draws whatever figure its recipe makes.
class FigurePlot : public Plot {
public:
    /// It is called again when the colours change, so it must hold all that it needs.
    using Recipe = std::function<Figure(const Colours&)>;

    explicit FigurePlot(const QString& name) { setObjectName(name); }

    void setRecipe(Recipe recipe);

protected:
    void rebuild() final;

private:
    Recipe recipe_;
};

} // namespace depletion
