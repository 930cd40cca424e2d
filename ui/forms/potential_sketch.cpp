#include "ui/forms/potential_sketch.h"

#include "ui/plots/theory_curves.h"
#include "ui/theme/colours.h"

namespace depletion {
namespace {

/// With `shift` added to every gap, from the `top` of the plot (kT) down to where it ends.
std::vector<Figure::Point> pointsOf(const Potential& potential, double contact, double shift, double top, double end) {
    std::vector<Figure::Point> points = sampled({potential.core(), potential.reach()}, [&](double gap) {
        return potential.at(std::min(gap, potential.reach() - 1e-12), contact);
    });
    const auto first = std::ranges::find_if(points, [top](const Figure::Point& point) { return point.y < top; });
    const Figure::Point wall{first == points.end() ? potential.reach() : first->x, top};
    points.insert(points.erase(points.begin(), first), wall);
    points.insert(points.end(), {{potential.reach(), 0}, {end - shift, 0}});
    for (std::size_t i = 0; i < points.size(); ++i) {
        // A plot sorts its points by x, so a jump must lean a little.
        points[i] = {points[i].x + shift + 1e-9 * static_cast<double>(i), std::min(top, points[i].y)};
    }
    return points;
}

Figure sketchOf(const System& system, const Colours& colours) {
    const Potential& depletant = system.solvent.depletant;
    double top = 2;
    for (const Potential* potential : {&depletant, &system.coating}) {
        top = std::max(top, 1.5 * std::min(20.0, std::abs(potential->parameters().energy)));
    }
    const double from =
        std::min({-0.25, depletant.ideal() ? 0 : depletant.core(), system.layer + system.coating.core()});
    const double to = 1.1 * std::max({0.5, depletant.reach(), system.layer + system.coating.reach()});
    Figure figure{.xLabel = "gap s / σ_s", .yLabel = "u / kT", .zeroLine = true, .xRange = Span{from - 0.05, to}};
    if (!depletant.ideal()) {
        figure.add(
            {QObject::tr("small").toStdString(), colours.text, 1.5, Marker::none, pointsOf(depletant, 1, 0, top, to)});
    }
    const double contact = system.exclusionRadius() - system.coating.core();
    figure.add({QObject::tr("coating").toStdString(), colours.sphereB, 1.5, Marker::none,
                pointsOf(system.coating, contact, system.layer, top, to), Qt::DashLine});
    return figure;
}

} // namespace

PotentialSketch::PotentialSketch() : FigurePlot("potentialSketch") {
    setAccessibleName(QObject::tr("The potentials between the spheres"));
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setFocusPolicy(Qt::NoFocus);
}

void PotentialSketch::setSystem(const System& system) {
    setRecipe([system](const Colours& colours) { return sketchOf(system, colours); });
}

QSize PotentialSketch::sizeHint() const {
    return {10 * fontMetrics().height(), 10 * fontMetrics().height()};
}

} // namespace depletion
