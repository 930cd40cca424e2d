#include "ui/pages/lab/lab_figures.h"

#include "ui/plots/theory_curves.h"
#include "ui/theme/colours.h"

#include <QObject>

namespace depletion {
namespace {

Figure againstGap(const QString& title, const QString& yLabel, const QString& hint) {
    return {.title = title.toStdString(),
            .xLabel = "gap / nm",
            .yLabel = yLabel.toStdString(),
            .hint = hint.toStdString(),
            .zeroLine = true,
            .estimates = true};
}

Figure::Curve markers(const QString& name, const QColor& colour, Marker marker) {
    return {name.toStdString(), colour, 1.3, marker, {}, Qt::NoPen};
}

/// From contact to `end`, and finest near contact, where the direct forces are steep.
Figure::Curve lineOf(const QString& name, const QColor& colour, Qt::PenStyle dashes, double end,
                     const std::function<double(double)>& at) {
    Figure::Curve curve{name.toStdString(),
                        colour,
                        1.5,
                        Marker::none,
                        sampled({0, 1}, [&](double root) { return at(end * root * root); }),
                        dashes};
    for (Figure::Point& point : curve.points) {
        point.x *= end * point.x;
    }
    return curve;
}

/// In nm. It holds W, the double layer and the well.
double lastGapOf(const LabResult& result) {
    const Sample& sample = result.input.sample;
    double last =
        sample.smallDiameter *
        (result.consequences ? std::max(result.input.curve.gaps().back(),
                                        2 * result.consequences->well.gap * (result.consequences->well.clear() ? 1 : 0))
                             : result.input.theories->system().range());
    if (sample.doubleLayer(0) > 0.1) {
        last = std::max(last, sample.debyeLength() * std::log(sample.doubleLayer(0) / 0.1));
    }
    return sample.forces.any() ? 1.15 * last : last;
}

/// The direct forces run to hundreds of kT near contact, and would flatten the well that matters.
Span energiesThatMatter(const LabResult& result, const Figure::Curve& own, const Figure::Curve& sum) {
    const auto [least, most] = std::ranges::minmax(own.points, {}, &Figure::Point::y);
    Span span = including(including(Span{least.y, most.y}, -1), sum.points.back().y);
    if (const auto& found = result.consequences) {
        span = including(span, -*found->well.depth.value);
        const double top = found->barrier ? *found->barrier->height.value : 0;
        span = including(span, top < 40 ? top : 0);
    }
    span = including(span, -0.6 * span.from);
    return {span.from - 0.12 * span.length(), span.to + 0.12 * span.length()};
}

void addDirectForces(Figure& figure, const LabResult& result, const std::function<double(double)>& potential,
                     const Colours& colours) {
    const Sample& sample = result.input.sample;
    const double end = lastGapOf(result);
    const Figure::Curve own = figure.backdrops.back();
    const auto add = [&](bool acts, const QString& name, const QColor& colour, Qt::PenStyle dashes, auto energy) {
        if (acts) {
            figure.addBackdrop(lineOf(name, colour, dashes, end, std::bind_front(energy, &sample)));
        }
    };
    add(sample.forces.surfacePotential.has_value(), QObject::tr("double layer"), colours.repelled, Qt::DashLine,
        &Sample::doubleLayer);
    add(sample.forces.hamaker.has_value(), QObject::tr("van der Waals"), colours.attracted, Qt::DashDotLine,
        &Sample::vanDerWaals);
    add(sample.forces.densityDifference.has_value(), QObject::tr("weight"), colours.sphereB, Qt::DotLine,
        &Sample::weight);
    const DirectPotential direct = sample.directPotential(true);
    Figure::Curve sum = lineOf(QObject::tr("sum"), colours.text, Qt::SolidLine, end,
                               [&](double gap) { return potential(gap) + direct.energy(gap / sample.smallDiameter); });
    sum.width = 2.4;
    figure.yRange = energiesThatMatter(result, own, sum);
    figure.addBackdrop(std::move(sum));
}

} // namespace

Figure labPotentialFigure(const LabResult& result, const Colours& colours) {
    const LabInput& input = result.input;
    const MeasuredCurve& curve = input.curve;
    const double unit = input.sample.smallDiameter;
    const bool whole = input.sample.forces.any();
    Figure figure = againstGap(whole ? QObject::tr("The whole potential") : QObject::tr("Depletion potential"),
                               whole ? "U / kT" : "W / kT", {});
    const QString key = whole ? QObject::tr("depletion") : QObject::tr("simulation");
    Figure::Curve ours = markers(curve.gaps().empty() ? QString() : key, colours.sphereA, Marker::disc);
    for (const double gap : curve.gaps()) {
        const Estimate point = curve.sum(curve.potentialWeights(gap));
        ours.points.push_back({gap * unit, *point.value, point.error});
    }
    figure.add(std::move(ours));
    if (result.comparison) {
        Figure::Curve theirs = markers(QObject::tr("your table"), colours.overlapping, Marker::square);
        for (const TableComparison::Row& row : result.comparison->rows) {
            theirs.points.push_back({row.gap, row.potential, row.error.value_or(0)});
        }
        figure.add(std::move(theirs));
    }
    figure.padX();
    if (!input.theories) {
        return figure;
    }
    const auto potential = [&](double gap) {
        const Theories& theories = *input.theories;
        return result.consequences ? curve.potential(gap / unit)
                                   : theories.potential(theories.best(), theories.system().separation(gap / unit));
    };
    const double end = lastGapOf(result);
    figure.addBackdrop(lineOf(result.consequences ? QString() : QObject::tr("W by theory, until it is measured"),
                              colours.sphereA, Qt::SolidLine, end, potential));
    if (whole) {
        addDirectForces(figure, result, potential, colours);
    }
    const double blur = result.consequences ? input.use.blur : 0;
    if (blur > 0) {
        const SeenPotential seen = result.seen(blur);
        const auto blurred = [&](double gap) { return seen.blurred(gap / unit, blur / unit).value_or(0); };
        figure.addBackdrop({QObject::tr("blurred by %1 nm").arg(blur).toStdString(), colours.probe, 2, Marker::none,
                            sampled({std::min(end, seen.inner * unit - 2.5 * blur), end}, blurred), Qt::DashLine});
    }
    figure.xRange = including(including(figure.xRange, -std::max(0.03 * end, 2.5 * blur)), end);
    return figure;
}

Figure labForceFigure(const LabResult& result, const Colours& colours) {
    const Sample& sample = result.input.sample;
    const MeasuredCurve& curve = result.input.curve;
    Figure figure = againstGap(QObject::tr("Force"), "F / pN", QObject::tr("It needs a complete curve"));
    if (!result.consequences) {
        return figure;
    }
    Figure::Curve force{QObject::tr("depletion; below 0 it attracts").toStdString(), colours.sphereA, 1.3,
                        Marker::disc};
    for (std::size_t point = 0; point < curve.gaps().size(); ++point) {
        const Estimate newtons = result.consequences->forces[point] * sample.forceUnit();
        force.points.push_back({curve.gaps()[point] * sample.smallDiameter, *newtons.value, newtons.error});
    }
    figure.add(std::move(force));
    const double end = lastGapOf(result);
    figure.xRange = {-0.03 * end, end};
    if (sample.forces.any()) {
        // The pull is strongest a little outside the well.
        const double outside = std::min(end, 2 * result.consequences->well.gap * sample.smallDiameter + 2);
        const Span own = *figure.yExtent(*figure.xRange);
        const double reach = 1.4 * (std::max({-own.from, own.to, 0.01}) + std::max(0.0, -result.directForce(outside)));
        figure.yRange = {-reach, reach};
        Figure::Curve sum = lineOf(QObject::tr("sum"), colours.text, Qt::SolidLine, end, [&](double gap) {
            const double inSigma = gap / sample.smallDiameter;
            const double depletion = inSigma < curve.gaps().back() ? *curve.sum(curve.forceWeights(inSigma)).value : 0;
            return depletion * sample.forceUnit() + result.directForce(gap);
        });
        const double closest = sample.forces.hamaker > 0 ? sample.forces.closestApproach : 0;
        std::erase_if(sum.points, [closest](const Figure::Point& point) { return point.x < closest; });
        figure.addBackdrop(std::move(sum));
    }
    return figure;
}

Figure labResidualFigure(const LabResult& result, const Colours& colours) {
    const QString lacking = result.refusal.empty() ? QObject::tr("They need a complete curve")
                                                   : QObject::tr("See the message beside the table's columns");
    Figure figure = againstGap(QObject::tr("Residuals"), QObject::tr("(table − ours) / kT"),
                               result.input.table ? lacking : QObject::tr("Open a table, under Your data"));
    Figure::Curve residuals = markers({}, colours.overlapping, Marker::square);
    for (const TableComparison::Row& row :
         result.comparison ? result.comparison->rows : std::vector<TableComparison::Row>()) {
        if (row.residual) {
            residuals.points.push_back({row.gap, *row.residual, row.error.value_or(0)});
        }
    }
    figure.add(std::move(residuals));
    figure.padX();
    return figure;
}

} // namespace depletion
