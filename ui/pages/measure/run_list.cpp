#include "ui/pages/measure/run_list.h"

#include "engine/run/continuation.h"
#include "engine/settings/presets.h"
#include "ui/forms/settings_form.h"
#include "ui/session/run_shelf.h"

#include <QBoxLayout>
#include <QDir>
#include <QPushButton>
#include <QShortcut>
#include <QTreeWidget>

namespace depletion {
namespace {

QString describeEntry(const RunShelf::Entry& entry) {
    const Session* session = entry.session;
    if (session && (session->precomputed() || session->running())) {
        return session->running() ? RunList::tr("running") : RunList::tr("precomputed");
    }
    const std::vector<Report>& reports = session ? session->reports() : entry.reports;
    const Outcome outcome = overallProgress(reports).outcome;
    if (session ? !session->finished() : outcome == Outcome::unfinished) {
        return RunList::tr("paused");
    }
    if (outcome == Outcome::stalled) {
        return RunList::tr("stalled");
    }
    return allConverged(reports) ? RunList::tr("finished") : RunList::tr("not converged");
}

QStringList cellsOf(const RunShelf::Entry& entry) {
    const Session* session = entry.session;
    const QString folder =
        session && session->kept().behind ? RunList::tr("saving failed") : QFileInfo(entry.folder).fileName();
    std::vector<Settings> plan = session ? session->plan() : std::vector<Settings>();
    std::ranges::transform(entry.reports, std::back_inserter(plan), &Report::settings);
    if (plan.empty()) {
        return {{}, {}, {}, RunList::tr("unknown"), folder};
    }
    QStringList sizeRatios;
    QStringList fractions;
    QStringList methods;
    for (const Settings& run : plan) {
        sizeRatios << QString::number(run.system.q);
        fractions << QString::number(run.system.solvent.eta);
        methods << QString::fromStdString(run.method);
    }
    const auto briefly = [](QStringList items) {
        items.removeDuplicates();
        return items.size() == 1 ? items.front() : items.front() + " … " + items.back();
    };
    QString system = QString("q = %1, η = %2").arg(briefly(sizeRatios), briefly(fractions));
    if (variedIn(plan) == "size_a") {
        system += RunList::tr(", A of %1 … %2 σb").arg(plan.front().system.sizeA).arg(plan.back().system.sizeA);
    } else if (!plan.front().system.twins()) {
        system += ", " + QString::fromStdString(describeA(plan.front().system));
    }
    methods.removeDuplicates();
    return {session ? QString::number(session->number()) : QString(),
            plan.front().system.solvent.ideal() ? RunList::tr("%1, ideal").arg(system) : system,
            methods.size() == 1 ? methods.front() : RunList::tr("%1 methods").arg(methods.size()), describeEntry(entry),
            folder};
}

} // namespace

RunList::RunList(Workspace& workspace, RunShelf& shelf, SettingsForm& form, const Opener& open)
    : workspace_(workspace), shelf_(shelf), form_(form), list_(new QTreeWidget),
      copy_(new QPushButton(tr("Copy to Form"))), remove_(new QPushButton(tr("Remove"))) {
    list_->setObjectName("runs");
    list_->setAccessibleName(tr("Runs"));
    list_->setHeaderLabels({tr("Run"), tr("Mixture"), tr("Method"), tr("State"), tr("Folder")});
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setAllColumnsShowFocus(true);
    list_->setFrameShape(QFrame::NoFrame);
    copy_->setObjectName("copyToForm");
    copy_->setToolTip(tr("Fill in the form with the settings of this run"));
    remove_->setObjectName("removeRun");
    remove_->setToolTip(
        tr("Take this run off the list. A named one stays on the disk, and any other goes to the trash (Delete)"));

    setFocusProxy(list_);
    auto* buttons = new QVBoxLayout;
    buttons->setContentsMargins(0, 6, 6, 6);
    buttons->addWidget(copy_);
    buttons->addWidget(remove_);
    buttons->addStretch();
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(list_);
    layout->addLayout(buttons);

    connect(list_, &QTreeWidget::itemSelectionChanged, this, [this, open] {
        const RunShelf::Entry entry = chosenRow() < 0 ? RunShelf::Entry() : shelf_.entries().at(chosenRow());
        if (entry.session) {
            withForm([&] { workspace_.show(*entry.session); });
        } else if (!entry.folder.isEmpty()) {
            open(entry.folder, [this](const OpenedRun& run) { withForm([&] { workspace_.adopt(run); }); });
        }
        refresh();
    });
    connect(list_, &QTreeWidget::itemActivated, this, [](QTreeWidgetItem* item) { item->setSelected(true); });
    connect(copy_, &QPushButton::clicked, this, [this] { form_.setRequest(workspace_.shown()->request()); });
    connect(remove_, &QPushButton::clicked, this, [this] { withForm([this] { shelf_.remove(chosenRow()); }); });
    new QShortcut(QKeySequence::Delete, list_, remove_, &QPushButton::click, Qt::WidgetShortcut);
    connect(&shelf, &RunShelf::changed, this, &RunList::refresh);
    refresh();
}

int RunList::chosenRow() const {
    return list_->selectedItems().isEmpty() ? -1 : list_->indexOfTopLevelItem(list_->selectedItems().front());
}

void RunList::withForm(const std::function<void()>& change) {
    const Request opening = withPreset({{"preset", "classroom"}});
    const auto ofShown = [&] { return workspace_.shown() ? workspace_.shown()->request() : essentials(opening); };
    const bool goesAlong = essentials(form_.request()) == ofShown();
    change();
    if (goesAlong) {
        form_.setRequest(ofShown());
    }
}

void RunList::refresh() {
    const QSignalBlocker quiet(list_);
    const std::vector<RunShelf::Entry>& entries = shelf_.entries();
    const Session* shown = workspace_.shown();
    // A row that the user has chosen stays so while its run is being opened, and if that fails.
    const int number = shown ? shown->number() : 0;
    if (std::exchange(marked_, number) != number || list_->topLevelItemCount() != std::ssize(entries)) {
        list_->clearSelection();
    }
    while (list_->topLevelItemCount() > std::ssize(entries)) {
        delete list_->topLevelItem(list_->topLevelItemCount() - 1);
    }
    for (int row = 0; row < std::ssize(entries); ++row) {
        QTreeWidgetItem* item =
            row < list_->topLevelItemCount() ? list_->topLevelItem(row) : new QTreeWidgetItem(list_);
        const QStringList cells = cellsOf(entries[row]);
        for (int column = 0; column < cells.size(); ++column) {
            item->setText(column, cells[column]);
        }
        const QString& folder = entries[row].folder;
        item->setToolTip(list_->columnCount() - 1, folder.isEmpty() ? folder : "<p>" + folder.toHtmlEscaped() + "</p>");
        if (shown && entries[row].session == shown && chosenRow() < 0) {
            list_->setCurrentItem(item, 0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        }
    }
    for (int column = 0; column + 1 < list_->columnCount(); ++column) {
        list_->resizeColumnToContents(column);
        list_->setColumnWidth(column, list_->columnWidth(column) + fontMetrics().height());
    }
    copy_->setEnabled(shown != nullptr);
    remove_->setEnabled(chosenRow() >= 0);
}

void RunList::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    chosenRow() < 0 ? list_->scrollToBottom() : list_->scrollToItem(list_->currentItem());
}

} // namespace depletion
