#include "ui/plots/theory_curves.h"

#include "ui/theme/colours.h"

#include <QObject>

namespace depletion {

std::vector<Theory> TheoryOverlay::drawn() const {
    std::vector<Theory> found = shown;
    std::erase_if(found, [this](Theory theory) { return !theories || !applies(theory, theories->system()); });
    return found;
}

Figure::Curve theoryCurve(Theory theory, const Colours& colours) {
    // They differ in their dashes too, for a grey print and for colour-blind eyes.
    static constexpr std::array dashes{Qt::DashLine,  Qt::DotLine,  Qt::DashDotLine, Qt::DashDotDotLine,
                                       Qt::SolidLine, Qt::DashLine, Qt::SolidLine};
    const auto index = static_cast<std::size_t>(theory);
    return {.name = std::string(theoryTable()[index].title),
            .colour = colours.theory(index),
            .width = 1.6,
            .dashes = dashes.at(index)};
}

std::vector<Figure::Point> sampled(const Span& x, const std::function<double(double)>& y) {
    constexpr int intervals = 240;
    std::vector<Figure::Point> points;
    for (int i = 0; i <= intervals; ++i) {
        const double at = x.from + x.length() * i / intervals;
        points.push_back({at, y(at)});
    }
    return points;
}

void addTheories(Figure& figure, const TheoryOverlay& overlay, const Span& r, const Colours& colours,
                 const std::function<double(double)>& abscissa) {
    for (const Theory theory : overlay.drawn()) {
        const auto potential = [&](double at) { return overlay.theories->potential(theory, at); };
        // All that happens lies within a few small diameters, however far out the axis goes.
        const double dense =
            std::min(r.to, r.from + std::max(8.0, overlay.theories->system().range()) * overlay.theories->system().q);
        Figure::Curve curve = theoryCurve(theory, colours);
        curve.points = sampled({r.from, dense}, potential);
        if (dense < r.to) {
            curve.points.push_back({r.to, potential(r.to)});
        }
        for (Figure::Point& point : curve.points) {
            point.x = abscissa(point.x);
        }
        figure.addBackdrop(std::move(curve));
    }
}

Figure residualFigure(std::span<const PointEstimate> points, const TheoryOverlay& overlay, const Colours& colours) {
    Figure figure{.title = QObject::tr("Residuals").toStdString(),
                  .xLabel = separationLabel(overlay.theories ? overlay.theories->system() : System()),
                  .yLabel = QObject::tr("(W − theory) / kT").toStdString(),
                  .hint = overlay.shown.empty() ? QObject::tr("Choose a theory under View").toStdString()
                                                : QObject::tr("They appear as points converge").toStdString(),
                  .zeroLine = true,
                  .estimates = true};
    for (const Theory theory : overlay.drawn()) {
        Figure::Curve curve = theoryCurve(theory, colours);
        curve.width = 1.2;
        curve.marker = Marker::disc;
        for (const PointEstimate& point : points) {
            if (point.potential.converged()) {
                curve.points.push_back({point.r, *point.potential.value - overlay.theories->potential(theory, point.r),
                                        point.potential.error});
            }
        }
        figure.add(std::move(curve));
    }
    figure.padX();
    return figure;
}

} // namespace depletion
