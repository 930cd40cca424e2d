#include "ui/pages/measure/views.h"

#include "ui/pages/measure/points_table.h"
#include "ui/pages/measure/status_line.h"
#include "ui/scene/scene_canvas.h"
#include "ui/scene/scene_view.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"

#include <QEvent>
#include <QLabel>
#include <QScrollArea>

#include <cmath>

namespace depletion {
namespace {

QString diagnosticCells(const Diagnostic& diagnostic) {
    const double value = diagnostic.value;
    const bool whole = std::abs(value) >= 100 || value == std::round(value);
    const bool logarithm = diagnostic.key.starts_with("ln_");
    return QString("<td>%1</td><td align='right'>&nbsp;&nbsp;<b>%2</b></td><td>%3</td>")
        .arg(richText(diagnostic.label),
             whole || logarithm ? numberText(value, 'f', logarithm ? 2 : 0) : numberText(value, 'g', 3),
             richText(diagnostic.unit));
}

QString diagnosticsTable(const Snapshot& snapshot, std::size_t abreast) {
    const PointEstimate* point = snapshot.report.estimates.at(snapshot.shown);
    if (!point || point->diagnostics.empty()) {
        return QObject::tr("Figures on the sampling appear here once the separation that is shown has been worked on.");
    }
    QString html =
        QString("<b>%1</b> · %2<table cellspacing='3' style='white-space:nowrap'>")
            .arg(separationText(snapshot.report.settings.system, point->r), richText(describe(point->phase)));
    std::vector<Diagnostic> figures = point->diagnostics;
    if (point->roundTrips) {
        figures.insert(figures.begin(), {"round_trips", QObject::tr("Round trips").toStdString(),
                                         static_cast<double>(*point->roundTrips)});
    }
    const std::size_t rows = (figures.size() + abreast - 1) / abreast;
    for (std::size_t row = 0; row < rows; ++row) {
        html += "<tr>" + diagnosticCells(figures[row]);
        html +=
            (row + rows < figures.size() ? "<td width='24'></td>" + diagnosticCells(figures[row + rows]) : QString()) +
            "</tr>";
    }
    return html + "</table>";
}

QWidget* scrolled(QLabel* label) {
    label->setTextFormat(Qt::RichText);
    label->setAlignment(Qt::AlignTop);
    label->setMargin(6);
    auto* area = new QScrollArea;
    area->setAccessibleName(QObject::tr("Diagnostics"));
    area->setBackgroundRole(QPalette::Base);
    area->setFrameShape(QFrame::NoFrame);
    area->setWidgetResizable(true);
    area->setWidget(label);
    return area;
}

} // namespace

Views::Views(Workspace& workspace)
    : workspace_(workspace), scene_(new SceneView), points_(new PointsTable), figures_(new QLabel),
      diagnostics_(scrolled(figures_)) {
    figures_->setObjectName("diagnostics");
    diagnostics_->installEventFilter(this);
    connect(points_, &PointsTable::separationChosen, &workspace, &Workspace::select);
    connect(&workspace, &Workspace::snapshotReady, this, &Views::showSnapshot);
}

QWidget* Views::scene() const {
    return scene_;
}

QWidget* Views::points() const {
    return points_;
}

void Views::setPlain(bool plain) {
    points_->setPlain(plain);
    showSnapshot();
}

bool Views::upToDate() const {
    return scene_->canvas().upToDate();
}

void Views::showSnapshot() {
    // Until the next one is ready, the last picture is better than none.
    const Snapshot* snapshot = workspace_.snapshot();
    if (!snapshot) {
        return;
    }
    showScene(*snapshot);
    points_->setReport(snapshot->report, workspace_.following() ? snapshot->shown : workspace_.selected());
    showDiagnostics();
}

/// In two columns where they fit, since the dock is wide and low.
void Views::showDiagnostics() {
    if (const Snapshot* snapshot = workspace_.snapshot()) {
        const QString wide = diagnosticsTable(*snapshot, 2);
        const bool fits =
            !diagnostics_->isVisible() || richTextSize(wide, figures_->font()).width() < diagnostics_->width() - 30;
        figures_->setText(fits ? wide : diagnosticsTable(*snapshot, 1));
    }
}

bool Views::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize || event->type() == QEvent::Show || event->type() == QEvent::FontChange) {
        showDiagnostics();
    }
    return false;
}

void Views::showScene(const Snapshot& snapshot) {
    const System& system = snapshot.report.settings.system;
    // A run's box is empty for its first moment.
    if (const Progress& progress = snapshot.report.progress;
        snapshot.scene.smallSpheres.empty() && progress.settingUp && progress.outcome == Outcome::unfinished &&
        workspace_.shown() && workspace_.shown()->running()) {
        return;
    }
    const auto& big = snapshot.scene.bodies;
    const bool elsewhere = big.size() == 2 && std::abs(big.back().centre[0] - snapshot.shown) > 1e-5;
    const double r = elsewhere ? std::round(1e4 * big.back().centre[0]) / 1e4 : snapshot.shown;
    QString caption = "<b>" + (big.empty() ? tr("Small spheres alone") : separationText(system, r)) + "</b>";
    if (r != farApart) {
        caption += tr(" · gap %1 σ<sub>s</sub>").arg(system.roundedGap(r), 0, 'g', 3) +
                   (elsewhere && !snapshot.scene.remark.empty() ? " · " + richText(snapshot.scene.remark) : QString());
    }
    if (const Session* session = workspace_.shown(); session && session->plan().size() > 1) {
        caption += " · " + memberText(*session);
    }
    if (!workspace_.shown()) {
        caption += tr(" · preview");
    } else if (snapshot.report.progress.settingUp) {
        caption += snapshot.report.progress.measuresReservoir ? tr(" · measuring the reservoir") : tr(" · setting up");
    }
    scene_->setScene(snapshot.scene, caption);
}

} // namespace depletion
