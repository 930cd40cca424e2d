#include "ui/pages/playground/playground_plots.h"

#include "ui/pages/playground/derivation.h"
#include "ui/plots/figure_plot.h"
#include "ui/theme/colours.h"

#include <QBoxLayout>
#include <QTabWidget>

namespace depletion {
namespace {

/// Drawing a plot takes time from the picture. In ms.
constexpr int potentialInterval = 80;
constexpr int averagesInterval = 400;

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
    Figure figure = againstSeparation(controls,
                                      hasData ? QObject::tr("Depletion potential").toStdString()
                                              : QObject::tr("Depletion potential, by theory").toStdString(),
                                      "W / kT");
    figure.estimates = true;
    figure.hint = overlay.shown.empty() ? QObject::tr("No curve yet").toStdString() : "";
    if (hasData) {
        Figure::Curve data{.name = QObject::tr("measured").toStdString(),
                           .colour = colours.text,
                           .width = 1.3,
                           .marker = Marker::disc};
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
        figure.rider = {r, overlay.theories->potential(overlay.drawn().back(), r)};
    }
    return figure;
}

Figure forceFigure(const PlaygroundView& view, const HeldReadings& readings, const TheoryOverlay& overlay,
                   const Colours& colours) {
    Figure figure = againstSeparation(view.controls, QObject::tr("Force on B").toStdString(), "F σ_s / kT");
    figure.estimates = true;
    figure.markedX = view.r;
    figure.hint = QObject::tr("Hold B still to add a point").toStdString();
    Figure::Curve measured{QObject::tr("measured").toStdString(), colours.text, 1.3, Marker::disc, {}, Qt::NoPen};
    for (const auto& [r, reading] : readings) {
        measured.points.push_back({r, *reading.force.value, reading.force.error});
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
    Figure figure{.title = view.controls.system.atWall() ? QObject::tr("Density at the wall").toStdString()
                                                         : QObject::tr("Density around A").toStdString(),
                  .xLabel = QObject::tr("gap of a small sphere / σ_s").toStdString(),
                  .yLabel = "ρ / ρ_reservoir",
                  .hint = view.controls.system.solvent.eta > 0
                              ? QObject::tr("Waiting for the fluid to settle").toStdString()
                              : QObject::tr("No small spheres").toStdString(),
                  .zeroLine = true,
                  .xRange = Span{0, PlaygroundControls::widestGap}};
    figure.add(curveOf(view.profile, colours.text));
    if (!overlay.drawn().empty() && view.controls.system.additive()) {
        Figure::Curve curve = theoryCurve(Theory::densityFunctional, colours);
        curve.points = sampled(*figure.xRange, [&](double gap) { return overlay.theories->functional().density(gap); });
        figure.addBackdrop(std::move(curve));
    }
    return figure;
}

Figure distributionFigure(const PlaygroundView& view, const TheoryOverlay& overlay, const Colours& colours) {
    const PlaygroundControls& controls = view.controls;
    Figure figure = againstSeparation(controls, QObject::tr("Where B has been").toStdString(), "p(r) σ_b");
    figure.markedX = view.r;
    Figure::Curve counted = curveOf(view.wandering.distribution(controls.system), colours.selection);
    counted.filled = true;
    counted.width = 1;
    figure.add(counted);
    if (!overlay.drawn().empty()) {
        // In the same bins, since the peak at contact may be far narrower than one.
        Figure::Curve expected = theoryCurve(overlay.drawn().back(), colours);
        expected.points =
            curveOf(expectedDistribution(*overlay.theories, overlay.drawn().back(), controls.motion), {}).points;
        expected.name = (controls.system.atWall() || controls.motion == Motion::kicked ? "exp(−W), " : "r² exp(−W), ") +
                        expected.name;
        figure.addBackdrop(std::move(expected));
    }
    return figure;
}

Figure historyFigure(const PlaygroundView& view, const Colours& colours) {
    Figure::Curve history = curveOf(view.wandering.history(), colours.sphereB);
    history.width = 1;
    return {.title = QObject::tr("Separation").toStdString(),
            .xLabel = view.controls.motion == Motion::kicked ? QObject::tr("time / τ").toStdString()
                                                             : QObject::tr("cluster moves").toStdString(),
            .yLabel = separationLabel(view.controls.system),
            .hint = QObject::tr("Waiting for the fluid to settle").toStdString(),
            .curves = {history},
            .guides = {{QObject::tr("contact").toStdString(), view.controls.system.contact()},
                       {QObject::tr("B is turned back").toStdString(), view.controls.furthest()}}};
}

} // namespace

PlaygroundPlots::PlaygroundPlots()
    : QSplitter(Qt::Vertical), potential_(new FigurePlot("playgroundPotential")), derivation_(new Derivation),
      pages_(new QTabWidget), force_(new FigurePlot("playgroundForce")), profile_(new FigurePlot("playgroundProfile")),
      distribution_(new FigurePlot("playgroundHistogram")), history_(new FigurePlot("playgroundHistory")) {
    setChildrenCollapsible(false);
    pages_->setDocumentMode(true);
    pages_->addTab(force_, tr("Force"));
    pages_->addTab(profile_, tr("Density"));
    pages_->addTab(distribution_, tr("Histogram of r"));
    pages_->addTab(history_, tr("r against time"));
    auto* top = new QWidget;
    auto* column = new QVBoxLayout(top);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(potential_, 1);
    column->addWidget(derivation_);
    addWidget(top);
    addWidget(pages_);
    setSizes({6200, 3800});
}

PlaygroundControls PlaygroundPlots::takeReading(const PlaygroundView& view) {
    if (view.controls.system != controls_.system) {
        readings_.clear();
    }
    const auto known = readings_.find(view.r);
    // A place that B has only passed would add little but noise. The longest stay counts, and not the smallest error
    // bar, which is often an early stroke of luck.
    if (view.force.converged() && view.samples > (known == readings_.end() ? 150 : known->second.samples)) {
        readings_[view.r] = {view.force, view.inside, view.outside, view.samples};
    }
    return std::exchange(controls_, view.controls);
}

void PlaygroundPlots::showTabsFor(const PlaygroundControls& controls) {
    const bool released = controls.motion != Motion::held;
    const bool plates = controls.system.plates();
    if (sinceAverages_.isValid() && pages_->isTabVisible(2) == released &&
        pages_->isTabVisible(1) == !(released || plates)) {
        return;
    }
    for (int page = 0; page < pages_->count(); ++page) {
        pages_->setTabVisible(page, plates ? page == 0 : (page >= 2) == released);
    }
    pages_->setTabText(0, plates ? tr("Pressure") : tr("Force"));
    pages_->setCurrentIndex(released ? 2 : 0);
}

void PlaygroundPlots::showPlates(const std::shared_ptr<const PlaygroundView>& view, bool withTheory) {
    if (takeReading(*view) == controls_ && sinceAverages_.isValid() && !sinceAverages_.hasExpired(averagesInterval)) {
        return;
    }
    showTabsFor(controls_);
    sinceAverages_.start();
    derivation_->hide();
    potential_->setRecipe([view, withTheory, readings = readings_](const Colours& colours) {
        return plateForceFigure(*view, readings, withTheory, colours);
    });
    force_->setRecipe(
        [view, readings = readings_](const Colours& colours) { return platePressureFigure(*view, readings, colours); });
    nameState(*this, describeState(controls_.system));
}

void PlaygroundPlots::showView(const std::shared_ptr<const PlaygroundView>& view, const TheoryOverlay& overlay,
                               const MeasuredCurve& measured) {
    const PlaygroundControls before = takeReading(*view);
    // The last curves are better than none for the moment that the next take.
    if (!overlay.theories && sinceAverages_.isValid()) {
        return;
    }
    const TheoryOverlay distinct = withoutTwin(overlay, controls_.system);
    if (!sincePotential_.isValid() || sincePotential_.hasExpired(potentialInterval) || before != controls_) {
        potential_->setRecipe([controls = controls_, r = view->r, distinct, measured](const Colours& colours) {
            return potentialFigure(controls, r, distinct, measured, colours);
        });
        // A lesson that hides the theories has yet to ask its question.
        const auto& rider = potential_->figure().rider;
        derivation_->setVisible(rider.has_value() && !controls_.system.coated());
        derivation_->showView(*view, rider ? rider->y : 0);
        nameState(*this, describeState(controls_.system));
        sincePotential_.start();
    }
    if (!sinceAverages_.isValid() || sinceAverages_.hasExpired(averagesInterval) || before.motion != controls_.motion) {
        showAverages(view, distinct);
        sinceAverages_.start();
    }
}

void PlaygroundPlots::showAverages(const std::shared_ptr<const PlaygroundView>& view, const TheoryOverlay& overlay) {
    showTabsFor(view->controls);
    if (view->controls.motion != Motion::held) {
        distribution_->setRecipe([=](const Colours& colours) { return distributionFigure(*view, overlay, colours); });
        history_->setRecipe([=](const Colours& colours) { return historyFigure(*view, colours); });
    } else {
        force_->setRecipe([view, overlay, readings = readings_](const Colours& colours) {
            return forceFigure(*view, readings, overlay, colours);
        });
        profile_->setRecipe([=](const Colours& colours) { return profileFigure(*view, overlay, colours); });
    }
}

} // namespace depletion
