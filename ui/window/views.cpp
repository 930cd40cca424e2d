#include "ui/window/views.h"

#include "ui/plots/chart_plot.h"
#include "ui/plots/potential_plot.h"
#include "ui/scene/scene_canvas.h"
#include "ui/scene/scene_view.h"
#include "ui/session/workspace.h"
#include "ui/theme/rich_text.h"
#include "ui/window/points_table.h"
#include "ui/window/status_line.h"

#include <QLabel>
#include <QScrollArea>
#include <QSplitter>

#include <cmath>

namespace depletion {
namespace {

QString diagnosticCells(const Diagnostic& diagnostic) {
    const double value = diagnostic.value;
    const bool whole = std::abs(value) >= 100 || value == std::round(value);
    return QString("<td>%1</td><td align='right'>&nbsp;&nbsp;<b>%2</b></td><td>%3&nbsp;&nbsp;&nbsp;&nbsp;&nbsp;</td>")
        .arg(richText(diagnostic.label), whole ? QString::number(value, 'f', 0) : QString::number(value, 'g', 3),
             richText(diagnostic.unit));
}

/// In two columns, since the dock is wide and low.
QString diagnosticsTable(const Snapshot& snapshot) {
    const PointEstimate* point = shownPoint(snapshot);
    if (!point || point->diagnostics.empty()) {
        return QObject::tr("Figures on the sampling appear here once the separation that is shown has been worked on.");
    }
    QString html = QString("<b>%1</b> · %2<table cellspacing='3' style='white-space:nowrap'>")
                       .arg(separationText(point->r), richText(describe(point->phase)));
    const auto& figures = point->diagnostics;
    const std::size_t rows = (figures.size() + 1) / 2;
    for (std::size_t row = 0; row < rows; ++row) {
        html += "<tr>" + diagnosticCells(figures[row]);
        html += (row + rows < figures.size() ? diagnosticCells(figures[row + rows]) : QString()) + "</tr>";
    }
    return html + "</table>";
}

QWidget* stacked(PotentialPlot* potential, ChartPlot* distribution, ChartPlot* timeSeries) {
    auto* splitter = new QSplitter(Qt::Vertical);
    splitter->setObjectName("plotSplitter");
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(potential);
    splitter->addWidget(distribution);
    splitter->addWidget(timeSeries);
    // Only their ratios count.
    splitter->setSizes({3900, 3500, 2600});
    return splitter;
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
    : workspace_(workspace), scene_(new SceneView), potential_(new PotentialPlot), distribution_(new ChartPlot),
      timeSeries_(new ChartPlot), points_(new PointsTable), figures_(new QLabel),
      plots_(stacked(potential_, distribution_, timeSeries_)), diagnostics_(scrolled(figures_)) {
    distribution_->setObjectName("distribution");
    timeSeries_->setObjectName("timeSeries");
    figures_->setObjectName("diagnostics");
    connect(potential_, &PotentialPlot::separationClicked, &workspace, &Workspace::select);
    connect(points_, &PointsTable::separationChosen, &workspace, &Workspace::select);
    connect(&workspace, &Workspace::snapshotReady, this, &Views::showSnapshot);
    connect(&workspace, &Workspace::changed, this, &Views::showEarlierRuns);
}

QWidget* Views::scene() const {
    return scene_;
}

QWidget* Views::points() const {
    return points_;
}

bool Views::upToDate() const {
    const SceneCanvas& canvas = scene_->canvas();
    const auto& frame = canvas.frame();
    const bool withoutOpenGl = frame && frame->image.isNull();
    return withoutOpenGl || canvas.scene() == (frame ? frame->shot.scene.get() : nullptr);
}

void Views::showSnapshot() {
    // Until the next one is ready, the last picture is better than none.
    const Snapshot* snapshot = workspace_.snapshot();
    if (!snapshot) {
        return;
    }
    const auto& separations = snapshot->report.settings.separations;
    showScene(*snapshot);
    potential_->setReport(snapshot->report, snapshot->shown);
    distribution_->setChart(snapshot->distribution, separations, snapshot->shown);
    timeSeries_->setChart(snapshot->timeSeries, separations, snapshot->shown);
    points_->setReport(snapshot->report, workspace_.following() ? snapshot->shown : workspace_.selected());
    figures_->setText(diagnosticsTable(*snapshot));
}

void Views::showScene(const Snapshot& snapshot) {
    const Mixture& mixture = snapshot.report.settings.mixture;
    // A run's box is empty for its first moment.
    if (snapshot.scene.smallSpheres.empty() && snapshot.report.progress.settingUp && workspace_.shown() &&
        workspace_.shown()->running()) {
        return;
    }
    QString caption = "<b>" + separationText(snapshot.shown) + "</b>";
    if (snapshot.shown != farApart) {
        caption += tr(" · gap %1 σ<sub>s</sub>").arg(mixture.gap(snapshot.shown), 0, 'g', 3);
    }
    if (!workspace_.shown()) {
        caption += tr(" · preview");
    } else if (snapshot.report.progress.settingUp) {
        caption += tr(" · setting up");
    }
    scene_->setScene(snapshot.scene, caption);
}

void Views::showEarlierRuns() {
    std::vector<Report> reports;
    for (const Session* session : workspace_.sessions()) {
        if (session != workspace_.shown() && session->snapshot()) {
            reports.push_back(session->snapshot()->report);
        }
    }
    potential_->setEarlierRuns(reports);
}

} // namespace depletion
