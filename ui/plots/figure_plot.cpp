#include "ui/plots/figure_plot.h"

#include "ui/theme/colours.h"

namespace depletion {

void FigurePlot::setRecipe(Recipe recipe) {
    recipe_ = std::move(recipe);
    rebuild();
}

void FigurePlot::rebuild() {
    if (recipe_) {
        setFigure(recipe_(Colours(palette())));
    }
}

} // namespace depletion
