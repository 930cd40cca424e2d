#include "ui/pages/lab/lab_figures.h"

#include "engine/base/input_error.h"
#include "engine/run/outcome.h"
#include "ui/plots/theory_curves.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"

#include <QObject>

#include <fmt/format.h>

namespace depletion {
namespace {

Figure againstGap(std::string title, std::string yLabel, std::string hint) {
    return {.title = std::move(title),
            .xLabel = "gap / nm",
            .yLabel = std::move(yLabel),
            .hint = std::move(hint),
            .zeroLine = true,
            .estimates = true};
}

Figure::Curve markers(std::string name, const QColor& colour, Marker marker) {
    return {std::move(name), colour, 1.3, marker, {}, Qt::NoPen};
}

} // namespace

LabResult::LabResult(LabInput given) : input(std::move(given)) {
    if (input.theories) {
        consequences = consequencesOf(input.curve, *input.theories);
    }
    try {
        if (input.table) {
            comparison = compareTable(*input.table, input.use, input.sample, consequences ? &input.curve : nullptr);
        }
    } catch (const InputError& error) {
        refusal = error.what();
    }
}

Figure LabResult::potentialFigure(const Colours& colours) const {
    const MeasuredCurve& curve = input.curve;
    const double unit = input.sample.smallDiameter;
    Figure figure = againstGap(QObject::tr("Depletion potential").toStdString(), "W / kT",
                               QObject::tr("Points appear as they converge").toStdString());
    Figure::Curve ours = markers(QObject::tr("simulation").toStdString(), colours.sphereA, Marker::disc);
    for (const double gap : curve.gaps()) {
        const Estimate point = curve.sum(curve.potentialWeights(gap));
        ours.points.push_back({gap * unit, *point.value, point.error});
    }
    figure.add(std::move(ours));
    if (consequences) {
        const Span range{0, curve.gaps().back() * unit};
        figure.addBackdrop({"", colours.sphereA, 1.3, Marker::none,
                            sampled(range, [&](double gap) { return curve.potential(gap / unit); })});
        if (const double blur = input.use.blur; blur > 0) {
            const auto blurred = [&](double gap) { return blurredPotential(curve, gap / unit, blur / unit).value(); };
            figure.addBackdrop({QObject::tr("blurred by %1 nm").arg(blur).toStdString(), colours.probe, 2, Marker::none,
                                sampled({-2.5 * blur, range.to}, blurred), Qt::DashLine});
        }
    }
    if (comparison) {
        Figure::Curve theirs = markers(QObject::tr("your table").toStdString(), colours.overlapping, Marker::square);
        for (const TableComparison::Row& row : comparison->rows) {
            theirs.points.push_back({row.gap, row.potential, row.error.value_or(0)});
        }
        figure.add(std::move(theirs));
    }
    figure.padX();
    if (consequences) {
        figure.xRange = including(figure.xRange, -2.5 * input.use.blur);
    }
    return figure;
}

Figure LabResult::forceFigure(const Colours& colours) const {
    Figure figure = againstGap(QObject::tr("Force").toStdString(), "F / pN",
                               QObject::tr("It needs a complete curve").toStdString());
    if (consequences) {
        Figure::Curve force{QObject::tr("simulation; below 0 it attracts").toStdString(), colours.sphereA, 1.3,
                            Marker::disc};
        for (std::size_t point = 0; point < consequences->forces.size(); ++point) {
            const Estimate newtons = consequences->forces[point] * input.sample.forceUnit();
            force.points.push_back(
                {input.curve.gaps()[point] * input.sample.smallDiameter, *newtons.value, newtons.error});
        }
        figure.add(std::move(force));
        figure.padX();
    }
    return figure;
}

Figure LabResult::residualFigure(const Colours& colours) const {
    const QString lacking = refusal.empty() ? QObject::tr("They need a complete curve")
                                            : QObject::tr("See the message beside the table's columns");
    Figure figure =
        againstGap(QObject::tr("Residuals").toStdString(), QObject::tr("(table − simulation) / kT").toStdString(),
                   input.table ? lacking.toStdString() : QObject::tr("Open a table to compare with").toStdString());
    Figure::Curve residuals = markers({}, colours.overlapping, Marker::square);
    for (const TableComparison::Row& row : comparison ? comparison->rows : std::vector<TableComparison::Row>()) {
        if (row.residual) {
            residuals.points.push_back({row.gap, *row.residual, row.error.value_or(0)});
        }
    }
    figure.add(std::move(residuals));
    figure.padX();
    return figure;
}

QString LabResult::derivedText() const {
    if (!consequences) {
        return {};
    }
    QString rows;
    const auto add = [&rows](const QString& name, const Estimate& estimate, const QString& unit) {
        rows += QString("<tr><td>%1&nbsp;&nbsp;</td><td><b>%2</b> %3</td></tr>")
                    .arg(name, signedText(describe(estimate)), unit);
    };
    add(QObject::tr("Well depth"), consequences->depth, "kT");
    add(QObject::tr("Force at contact"), consequences->forces.front() * input.sample.forceUnit(), "pN");
    if (const auto& barrier = consequences->barrier) {
        add(QObject::tr("Barrier at %1 nm").arg(numberText(barrier->gap * input.sample.smallDiameter, 'g', 3)),
            barrier->height, "kT");
        add(QObject::tr("Climb out of the well"), barrier->escape, "kT");
    } else {
        rows += QObject::tr("<tr><td>Barrier</td><td>none above the noise</td></tr>");
    }
    const System& system = input.curve.system();
    if (system.atWall()) {
        add(QObject::tr("Surface excess"), consequences->excess * input.sample.smallDiameter, "nm");
    } else {
        add("B<sub>2</sub>*", secondVirialOf(system, consequences->excess), {});
    }
    return QString("<table cellspacing='2'>%1</table><p>%2</p>")
        .arg(rows, richText(describeAggregation(system, consequences->excess)));
}

QString LabResult::comparisonText() const {
    if (!comparison) {
        return refusal.empty() ? QString() : "<b>" + QString::fromStdString(refusal).toHtmlEscaped() + "</b>";
    }
    QStringList sentences;
    if (comparison->chiSquared) {
        sentences << QObject::tr("<b>χ² = %1</b> over %2 rows, with our own errors counted.")
                         .arg(numberText(*comparison->chiSquared, *comparison->chiSquared < 1e6 ? 'f' : 'e', 1))
                         .arg(comparison->compared);
    } else if (comparison->compared > 0) {
        sentences << QObject::tr("χ² needs an error above 0 in every row.");
    }
    if (comparison->compared > 0) {
        sentences << QObject::tr("The rms residual is %1 kT.").arg(numberText(comparison->rmsResidual, 'g', 3));
    }
    if (const std::size_t inside = comparison->rows.size() - comparison->compared; consequences && inside > 0) {
        sentences << QObject::tr("Left out, as inside contact: %1.").arg(inside);
    }
    if (comparison->incomplete > 0) {
        sentences << QObject::tr("Left out, for an empty cell: %1.").arg(comparison->incomplete);
    }
    return sentences.join(' ');
}

} // namespace depletion
