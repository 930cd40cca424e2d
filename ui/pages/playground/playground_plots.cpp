#include "ui/pages/playground/playground_plots.h"

#include "ui/plots/figure_plot.h"
#include "ui/theme/colours.h"

#include <QTabWidget>

namespace depletion {
namespace {

/// Averages change slowly, and drawing them takes time from the fluid. In ms.
constexpr int averagesInterval = 200;

Figure againstSeparation(const PlaygroundControls& controls, std::string title, std::string yLabel) {
    const double pad = 0.03 * (controls.furthest() - controls.system.contact());
    return {.title = std::move(title),
            .xLabel = separationLabel(controls.system),
            .yLabel = std::move(yLabel),
            .zeroLine = true,
            .xRange = Span{controls.system.contact() - pad, controls.furthest() + pad}};
}

Figure::Curve curveOf(const Series& series, const QColor& colour) {
    Figure::Curve curve{.name = series.label, .colour = colour, .width = 1.5};
    for (std::size_t i = 0; i < series.x.size(); ++i) {
        curve.points.push_back({series.x[i], series.y[i]});
    }
    return curve;
}

/// Among ideal depletants two of the theories are the same curve.
TheoryOverlay withoutTwin(TheoryOverlay overlay, const System& system) {
    if (system.solvent.ideal() && std::ranges::count(overlay.shown, Theory::asakuraOosawa) > 0) {
        std::erase(overlay.shown, Theory::densityFunctional);
    }
    return overlay;
}

Figure potentialFigure(const PlaygroundControls& controls, double r, const TheoryOverlay& overlay,
                       const MeasuredCurve& measured, const Colours& colours) {
    const System& system = controls.system;
    const bool hasData = measured.gaps().size() > 1;
    Figure figure =
        againstSeparation(controls, hasData ? "Depletion potential" : "Depletion potential, by theory", "W / kT");
    figure.estimates = true;
    figure.hint = overlay.shown.empty() ? "Theories are hidden" : "";
    if (hasData) {
        Figure::Curve data{.name = "measured", .colour = colours.text, .width = 1.3, .marker = Marker::disc};
        for (const double gap : measured.gaps()) {
            const Estimate point = measured.sum(measured.potentialWeights(gap));
            data.points.push_back({system.separation(gap), *point.value, point.error});
        }
        figure.add(std::move(data));
    }
    addTheories(figure, overlay, {system.contact(), controls.furthest()}, colours);
    if (const double gap = system.gap(r);
        hasData && gap > measured.gaps().front() - 1e-9 && gap < measured.gaps().back() + 1e-9) {
        figure.rider = {r, measured.potential(gap)};
    } else if (!overlay.drawn().empty()) {
        figure.rider = {r, overlay.theories->potential(overlay.shown.back(), r)};
    }
    return figure;
}

Figure forceFigure(const PlaygroundView& view, const std::map<double, Estimate>& forces, const TheoryOverlay& overlay,
                   const Colours& colours) {
    Figure figure = againstSeparation(view.controls, "Force on B", "F σ_s / kT");
    figure.estimates = true;
    figure.markedX = view.r;
    figure.hint = "Hold B still to add a point";
    Figure::Curve measured{"measured", colours.text, 1.3, Marker::disc, {}, Qt::NoPen};
    for (const auto& [r, force] : forces) {
        measured.points.push_back({r, *force.value, force.error});
    }
    figure.add(std::move(measured));
    for (const Theory theory : overlay.drawn()) {
        Figure::Curve curve = theoryCurve(theory, colours);
        curve.points = sampled({view.controls.system.contact(), view.controls.furthest()},
                               [&](double r) { return overlay.theories->force(theory, r); });
        figure.addBackdrop(std::move(curve));
    }
    return figure;
}

Figure profileFigure(const PlaygroundView& view, const TheoryOverlay& overlay, const Colours& colours) {
    Figure figure{.title = view.controls.system.atWall() ? "Density at the wall" : "Density around A",
                  .xLabel = "gap of a small sphere / σ_s",
                  .yLabel = "ρ / ρ_reservoir",
                  .hint = view.controls.system.solvent.eta > 0 ? "Waiting for the fluid to settle" : "No small spheres",
                  .zeroLine = true,
                  .xRange = Span{0, PlaygroundControls::widestGap}};
    figure.add(curveOf(view.profile, colours.text));
    if (!overlay.drawn().empty()) {
        Figure::Curve curve = theoryCurve(Theory::densityFunctional, colours);
        curve.points = sampled(*figure.xRange, [&](double gap) { return overlay.theories->functional().density(gap); });
        figure.addBackdrop(std::move(curve));
    }
    return figure;
}

Figure distributionFigure(const PlaygroundView& view, const TheoryOverlay& overlay, const Colours& colours) {
    const PlaygroundControls& controls = view.controls;
    Figure figure = againstSeparation(controls, "Where B has been", "p(r) σ_b");
    figure.markedX = view.r;
    Figure::Curve counted = curveOf(view.wandering.distribution(controls.system), colours.selection);
    counted.filled = true;
    counted.width = 1;
    figure.add(counted);
    if (!overlay.drawn().empty()) {
        // In the same bins, since the peak at contact may be far narrower than one.
        Figure::Curve expected = theoryCurve(overlay.shown.back(), colours);
        expected.points = curveOf(expectedDistribution(*overlay.theories, overlay.shown.back()), {}).points;
        expected.name = (controls.system.atWall() ? "exp(−W), " : "r² exp(−W), ") + expected.name;
        figure.addBackdrop(std::move(expected));
    }
    return figure;
}

Figure historyFigure(const PlaygroundView& view, const Colours& colours) {
    Figure::Curve history = curveOf(view.wandering.history(), colours.sphereA);
    history.width = 1;
    return {.title = "Separation",
            .xLabel = "cluster moves",
            .yLabel = separationLabel(view.controls.system),
            .hint = "Waiting for the fluid to settle",
            .curves = {history},
            .guides = {{"contact", view.controls.system.contact()}, {"B is turned back", view.controls.furthest()}}};
}

} // namespace

PlaygroundPlots::PlaygroundPlots()
    : QSplitter(Qt::Vertical), potential_(new FigurePlot("playgroundPotential")), pages_(new QTabWidget),
      force_(new FigurePlot("playgroundForce")), profile_(new FigurePlot("playgroundProfile")),
      distribution_(new FigurePlot("playgroundHistogram")), history_(new FigurePlot("playgroundHistory")) {
    setChildrenCollapsible(false);
    pages_->setDocumentMode(true);
    pages_->addTab(force_, tr("Force"));
    pages_->addTab(profile_, tr("Density"));
    pages_->addTab(distribution_, tr("Histogram of r"));
    pages_->addTab(history_, tr("r against time"));
    addWidget(potential_);
    addWidget(pages_);
    setSizes({5000, 5000});
}

void PlaygroundPlots::showView(const std::shared_ptr<const PlaygroundView>& view, const TheoryOverlay& overlay,
                               const MeasuredCurve& measured) {
    const PlaygroundControls before = std::exchange(controls_, view->controls);
    if (before.system != controls_.system) {
        forces_.clear();
    }
    const auto known = forces_.find(view->r);
    if (view->force.converged() && (known == forces_.end() || view->force.error <= known->second.error)) {
        forces_[view->r] = view->force;
    }
    // The last curves are better than none for the moment that the next take.
    if (!overlay.theories && sinceAverages_.isValid()) {
        return;
    }
    const TheoryOverlay distinct = withoutTwin(overlay, controls_.system);
    potential_->setRecipe([controls = controls_, r = view->r, distinct, measured](const Colours& colours) {
        return potentialFigure(controls, r, distinct, measured, colours);
    });
    if (!sinceAverages_.isValid() || sinceAverages_.hasExpired(averagesInterval) || before != controls_) {
        showAverages(view, distinct);
        sinceAverages_.start();
    }
}

void PlaygroundPlots::showAverages(const std::shared_ptr<const PlaygroundView>& view, const TheoryOverlay& overlay) {
    const bool released = view->controls.released;
    if (!sinceAverages_.isValid() || pages_->isTabVisible(0) == released) {
        for (int page = 0; page < pages_->count(); ++page) {
            pages_->setTabVisible(page, (page >= 2) == released);
        }
        pages_->setCurrentIndex(released ? 2 : 0);
    }
    if (released) {
        distribution_->setRecipe([=](const Colours& colours) { return distributionFigure(*view, overlay, colours); });
        history_->setRecipe([=](const Colours& colours) { return historyFigure(*view, colours); });
    } else {
        force_->setRecipe([view, overlay, forces = forces_](const Colours& colours) {
            return forceFigure(*view, forces, overlay, colours);
        });
        profile_->setRecipe([=](const Colours& colours) { return profileFigure(*view, overlay, colours); });
    }
}

} // namespace depletion
