#include "ui/pages/measure/comparison_table.h"

#include "engine/run/comparison.h"
#include "ui/pages/measure/status_line.h"
#include "ui/session/workspace.h"

#include <QHeaderView>

namespace depletion {
namespace {

QStringList cellsOf(std::span<const Report> reports, std::size_t index, const Standing& standing, double r) {
    const Report& report = reports[index];
    const PointEstimate* point = report.estimates.at(r);
    const std::optional<double>& largest = report.estimates.largestError;
    return {QString::fromStdString(report.settings.method) +
                (report.settings.tuning.sampler == Sampler::paper ? ", paper" : ""),
            estimateText(point ? point->potential : Estimate{}),
            QString::fromStdString(describeSeconds(report.progress.cpuSeconds)),
            largest ? QString::number(*largest, 'g', 2) : "–",
            QString::fromStdString(describeSeconds(standing.costToTenth)),
            QString::fromStdString(describeAgreement(standing, reports))};
}

} // namespace

ComparisonTable::ComparisonTable(Workspace& workspace) : workspace_(workspace) {
    setObjectName("comparison");
    setAccessibleName(tr("Comparison"));
    setHeaderLabels({tr("Method"), {}, tr("CPU / s"), tr("Worst error"), tr("For ±0.1 kT"), "  " + tr("Agrees")});
    headerItem()->setToolTip(error, tr("The largest standard error of any point, once all have converged"));
    headerItem()->setToolTip(cost, tr("CPU seconds to bring every error to 0.1 kT, set-up included"));
    headerItem()->setToolTip(agreement,
                             tr("Whether every point lies within four combined standard errors of every other run's"));
    for (const int column : {potential, cpu, error, cost}) {
        headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
    }
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setStretchLastSection(false);
    setRootIsDecorated(false);
    setAllColumnsShowFocus(true);
    setAlternatingRowColors(true);
    setFrameShape(NoFrame);

    connect(this, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (const auto chosen = selectedItems(); !chosen.isEmpty()) {
            const Row row = rows_.at(indexOfTopLevelItem(chosen.front()));
            row.session->showMember(row.member);
            workspace_.show(*row.session);
        }
    });
    connect(&workspace, &Workspace::snapshotReady, this, &ComparisonTable::refresh);
    connect(&workspace, &Workspace::changed, this, &ComparisonTable::refresh);
}

void ComparisonTable::showEvent(QShowEvent* event) {
    QTreeWidget::showEvent(event);
    refresh();
}

void ComparisonTable::refresh() {
    if (!isVisible()) {
        return;
    }
    const Session* shown = workspace_.shown();
    std::vector<Report> reports;
    rows_.clear();
    for (Session* session : workspace_.sessions()) {
        for (std::size_t member = 0; shown && member < session->reports().size(); ++member) {
            if (const Report& report = session->reports()[member]; report.settings.system == shown->settings().system) {
                reports.push_back(report);
                rows_.push_back({session, member});
            }
        }
    }
    const double r =
        workspace_.selected() == farApart && shown ? shown->settings().separations.front() : workspace_.selected();
    headerItem()->setText(potential, tr("W(%1) / kT").arg(r));

    const QSignalBlocker quiet(this);
    while (topLevelItemCount() > std::ssize(rows_)) {
        delete topLevelItem(topLevelItemCount() - 1);
    }
    const std::vector<Standing> standings = compare(reports);
    for (int row = 0; row < std::ssize(rows_); ++row) {
        QTreeWidgetItem* item = row < topLevelItemCount() ? topLevelItem(row) : new QTreeWidgetItem(this);
        QStringList cells = cellsOf(reports, row, standings[row], r);
        if (rows_.front().session != rows_.back().session) {
            cells[method] += tr(", run %1").arg(rows_[row].session->number());
        }
        for (int column = 0; column < cells.size(); ++column) {
            item->setText(column, (column == agreement ? "  " : "") + cells[column]);
            item->setData(column, Qt::TextAlignmentRole, headerItem()->data(column, Qt::TextAlignmentRole));
        }
        if (rows_[row].session == shown && rows_[row].member == shown->member() && !item->isSelected()) {
            setCurrentItem(item, 0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        }
    }
}

} // namespace depletion
