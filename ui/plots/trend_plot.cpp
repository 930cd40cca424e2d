#include "ui/plots/trend_plot.h"

#include "ui/theme/colours.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {

TrendPlot::TrendPlot() {
    rebuild();
}

void TrendPlot::setSeries(const std::vector<Report>& reports, double r, std::size_t shown,
                          std::vector<TheoryOverlay> overlays) {
    overlays_ = std::move(overlays);
    const Settings& settings = reports.at(shown).settings;
    const StateVariable& varied = *stateVariable(variedIn(reports));
    xLabel_ = varied.symbol;
    states_.clear();
    for (const Report& report : reports) {
        const double own = counterpart(r, settings, report.settings);
        const PointEstimate* point = report.estimates.at(own);
        states_.push_back({varied.valueIn(report.settings.system), point ? point->potential : Estimate{}, own});
    }
    name_ = matchByGap(reports[0].settings, reports[1].settings) ? fmt::format("gap {}", settings.system.roundedGap(r))
                                                                 : fmt::format("r = {}", r);
    for (const StateVariable& fixed : stateVariables().first(2)) {
        name_ += &fixed == &varied ? "" : ", " + fixed.describeIn(settings.system);
    }
    separations_ = settings.separations;
    r_ = r;
    shown_ = shown;
    rebuild();
}

void TrendPlot::rebuild() {
    Figure figure{.title = tr("Trend").toStdString(),
                  .xLabel = xLabel_,
                  .yLabel = "W / kT",
                  .hint = tr("Points appear as they are measured").toStdString(),
                  .zeroLine = true,
                  .estimates = true};
    if (!states_.empty()) {
        const Colours colours(palette());
        const double pad = 0.07 * (states_.back().abscissa - states_.front().abscissa);
        figure.xRange = {states_.front().abscissa - pad, states_.back().abscissa + pad};
        figure.markedX = states_.at(shown_).abscissa;
        Figure::Curve curve{
            .name = name_, .colour = colours.separation(r_, separations_), .width = 1.3, .marker = Marker::disc};
        for (const auto& [abscissa, potential, r] : states_) {
            if (potential.value) {
                curve.points.push_back({abscissa, *potential.value, potential.error});
            }
        }
        figure.add(std::move(curve));
        addTheories(figure, colours);
        figure.explainHollowPoints(colours.mutedText);
    }
    setFigure(std::move(figure));
}

void TrendPlot::addTheories(Figure& figure, const Colours& colours) const {
    for (const Theory theory : overlays_.empty() ? std::vector<Theory>() : overlays_.front().shown) {
        Figure::Curve curve = theoryCurve(theory, colours);
        for (std::size_t i = 0; i < states_.size(); ++i) {
            if (const auto& theories = overlays_.at(i).theories) {
                curve.points.push_back({states_[i].abscissa, theories->potential(theory, states_[i].r)});
            }
        }
        figure.addBackdrop(std::move(curve));
    }
}

void TrendPlot::clicked(const QPointF& pixel) {
    const auto distance = [&](const State& state) { return std::abs(pixelOf(state.abscissa, 0).x() - pixel.x()); };
    if (const auto nearest = std::ranges::min_element(states_, {}, distance); nearest != states_.end()) {
        emit runClicked(nearest - states_.begin());
    }
}

} // namespace depletion
