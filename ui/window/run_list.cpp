#include "ui/window/run_list.h"

#include "ui/forms/settings_form.h"
#include "ui/session/continuation.h"
#include "ui/session/workspace.h"
#include "ui/window/file_menu.h"

#include <QBoxLayout>
#include <QDir>
#include <QPushButton>
#include <QShortcut>
#include <QTreeWidget>

namespace depletion {
namespace {

QString describeState(const Session& session) {
    if (session.precomputed()) {
        return RunList::tr("precomputed");
    }
    if (session.running()) {
        return RunList::tr("running");
    }
    if (!session.finished()) {
        return RunList::tr("paused");
    }
    if (overallProgress(session.reports()).outcome == Outcome::stalled) {
        return RunList::tr("stalled");
    }
    return allConverged(session.reports()) ? RunList::tr("finished") : RunList::tr("not converged");
}

QStringList cellsOf(const Session& session) {
    QStringList sizeRatios;
    QStringList fractions;
    QStringList methods;
    for (const Settings& run : session.plan()) {
        sizeRatios << QString::number(run.mixture.q);
        fractions << QString::number(run.mixture.eta);
        methods << QString::fromStdString(run.method);
    }
    const auto briefly = [](QStringList items) {
        items.removeDuplicates();
        return items.size() == 1 ? items.front() : items.front() + " … " + items.back();
    };
    const QString mixture = QString("q = %1, η = %2").arg(briefly(sizeRatios), briefly(fractions));
    const QString folder = session.folder().isEmpty() ? RunList::tr("not saved") : QDir(session.folder()).dirName();
    methods.removeDuplicates();
    return {QString::number(session.number()),
            session.settings().mixture.depletant == Depletant::ideal ? RunList::tr("%1, ideal").arg(mixture) : mixture,
            methods.size() == 1 ? methods.front() : RunList::tr("%1 methods").arg(methods.size()),
            describeState(session), session.saveFailed() ? RunList::tr("saving failed") : folder};
}

} // namespace

RunList::RunList(Workspace& workspace, SettingsForm& form, FileMenu& files)
    : workspace_(workspace), form_(form), list_(new QTreeWidget), copy_(new QPushButton(tr("Copy to Form"))),
      remove_(new QPushButton(tr("Remove"))) {
    list_->setObjectName("runs");
    list_->setAccessibleName(tr("Runs"));
    list_->setHeaderLabels({tr("Run"), tr("Mixture"), tr("Method"), tr("State"), tr("Folder")});
    list_->setRootIsDecorated(false);
    list_->setAllColumnsShowFocus(true);
    list_->setFrameShape(QFrame::NoFrame);
    copy_->setObjectName("copyToForm");
    copy_->setToolTip(tr("Fill in the form with the settings of this run"));
    remove_->setObjectName("removeRun");
    remove_->setToolTip(tr("Take this run out of the window; a saved one stays on disk (Delete)"));

    auto* buttons = new QVBoxLayout;
    buttons->setContentsMargins(0, 6, 6, 6);
    buttons->addWidget(copy_);
    buttons->addWidget(remove_);
    buttons->addStretch();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(list_);
    layout->addLayout(buttons);

    connect(list_, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (const auto chosen = list_->selectedItems(); !chosen.isEmpty()) {
            choose(*workspace_.sessions().at(list_->indexOfTopLevelItem(chosen.front())));
        }
    });
    connect(copy_, &QPushButton::clicked, this, [this] { form_.setRequest(workspace_.shown()->request()); });
    connect(remove_, &QPushButton::clicked, this, [this, &files] {
        if (Session& session = *workspace_.shown(); files.mayDiscard(session)) {
            workspace_.remove(session);
        }
    });
    new QShortcut(QKeySequence::Delete, list_, remove_, &QPushButton::click, Qt::WidgetShortcut);
    connect(&workspace, &Workspace::changed, this, &RunList::refresh);
    refresh();
}

void RunList::choose(Session& session) {
    // The form goes along with the choice, unless it holds edits that no run has.
    if (workspace_.shown() != nullptr && essentials(form_.request()) == workspace_.shown()->request()) {
        form_.setRequest(session.request());
    }
    workspace_.show(session);
}

void RunList::refresh() {
    const QSignalBlocker quiet(list_);
    const auto sessions = workspace_.sessions();
    while (list_->topLevelItemCount() > std::ssize(sessions)) {
        delete list_->topLevelItem(list_->topLevelItemCount() - 1);
    }
    for (int row = 0; row < std::ssize(sessions); ++row) {
        QTreeWidgetItem* item =
            row < list_->topLevelItemCount() ? list_->topLevelItem(row) : new QTreeWidgetItem(list_);
        const QStringList cells = cellsOf(*sessions[row]);
        for (int column = 0; column < cells.size(); ++column) {
            item->setText(column, cells[column]);
        }
        const QString folder = sessions[row]->folder();
        item->setToolTip(list_->columnCount() - 1, folder.isEmpty() ? folder : "<p>" + folder.toHtmlEscaped() + "</p>");
        if (sessions[row] == workspace_.shown()) {
            list_->setCurrentItem(item, 0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        }
    }
    for (int column = 0; column + 1 < list_->columnCount(); ++column) {
        list_->resizeColumnToContents(column);
        list_->setColumnWidth(column, list_->columnWidth(column) + fontMetrics().height());
    }
    copy_->setEnabled(workspace_.shown() != nullptr);
    remove_->setEnabled(workspace_.shown() != nullptr);
}

} // namespace depletion
