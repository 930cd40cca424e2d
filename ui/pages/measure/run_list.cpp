#include "ui/pages/measure/run_list.h"

#include "engine/run/continuation.h"
#include "engine/settings/presets.h"
#include "engine/store/notebook.h"
#include "ui/files/saving.h"
#include "ui/forms/settings_form.h"
#include "ui/theme/colours.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QShortcut>
#include <QTreeWidget>

namespace depletion {
namespace {

/// The first column has the run's number, and its box for the plot. There this role holds its id.
constexpr int orderRole = Qt::UserRole;
constexpr int noteColumn = 1 + static_cast<int>(notebookColumn("Note"));

class RunItem : public QTreeWidgetItem {
public:
    explicit RunItem(int id) {
        setData(0, orderRole, id);
        setFlags(flags() | Qt::ItemIsEditable);
    }

    bool operator<(const QTreeWidgetItem& other) const override {
        const int column = treeWidget()->sortColumn();
        const auto keyOf = [column](const QTreeWidgetItem& item) {
            const QVariant number = item.data(column, orderRole);
            return std::tuple(!number.isValid(), number.toDouble(), item.text(column).toLower(),
                              item.data(0, orderRole).toInt());
        };
        return keyOf(*this) < keyOf(other);
    }
};

int idOf(const QTreeWidgetItem* item) {
    return item->data(0, orderRole).toInt();
}

/// Half ticked where it is in the plot unasked, so that a click pins it.
Qt::CheckState boxOf(const RunShelf::Entry& entry, const RunShelf& shelf) {
    if (entry.plotted == true) {
        return Qt::Checked;
    }
    return shelf.isPlotted(entry) ? Qt::PartiallyChecked : Qt::Unchecked;
}

void fillRow(QTreeWidgetItem& item, const RunShelf::Entry& entry, std::span<const Report> before) {
    const KeptRun run = entry.run();
    auto cells = notebookRow(run, before);
    if (const Session* session = entry.session) {
        item.setText(0, QString::number(session->number()));
        if (session->running() || session->precomputed()) {
            cells.at(notebookColumn("State")).text =
                (session->running() ? RunList::tr("running") : RunList::tr("precomputed")).toStdString();
        }
        if (session->kept().behind) {
            cells.at(notebookColumn("State")).text = RunList::tr("saving failed").toStdString();
        }
    }
    QFont bold;
    bold.setBold(true);
    const QColor tint = translucent(Colours(item.treeWidget()->palette()).overlapping, 0.22);
    for (int column = 1; const NotebookCell& cell : cells) {
        const QString text = QString::fromStdString(cell.text);
        item.setText(column, cell.number && *cell.number < 0 ? QString(text).replace('-', u'−') : text);
        item.setData(column, orderRole, cell.number ? QVariant(*cell.number) : QVariant());
        item.setData(column, Qt::FontRole, cell.changed ? QVariant(bold) : QVariant());
        item.setData(column++, Qt::BackgroundRole, cell.changed ? QVariant(tint) : QVariant());
    }
    for (const auto& [column, text] : {std::pair(item.columnCount() - 1, run.folder.string()),
                                       {noteColumn, run.note},
                                       {noteColumn - 1, cells.at(noteColumn - 2).text}}) {
        item.setToolTip(column, text.empty() ? "" : "<p>" + QString::fromStdString(text).toHtmlEscaped() + "</p>");
    }
}

} // namespace

RunList::RunList(Workspace& workspace, RunShelf& shelf, SettingsForm& form, Opener open)
    : workspace_(workspace), shelf_(shelf), form_(form), open_(std::move(open)), list_(new QTreeWidget),
      filter_(new QLineEdit) {
    list_->setObjectName("runs");
    list_->setAccessibleName(tr("Runs"));
    QStringList titles{tr("Run")};
    for (const std::string_view title : notebookColumns) {
        titles << QString::fromStdString(std::string(title));
    }
    list_->setHeaderLabels(titles);
    list_->headerItem()->setToolTip(0, tr("Tick a run to keep it in the plot of W (Space)"));
    list_->headerItem()->setToolTip(noteColumn - 1, tr("What differs from the run before"));
    list_->setRootIsDecorated(false);
    list_->setUniformRowHeights(true);
    list_->setAllColumnsShowFocus(true);
    list_->setFrameShape(QFrame::NoFrame);
    list_->setSelectionMode(QTreeWidget::ExtendedSelection);
    list_->setEditTriggers(QTreeWidget::NoEditTriggers);
    list_->setSortingEnabled(true);
    list_->sortByColumn(0, Qt::AscendingOrder);

    setFocusProxy(list_);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(list_);
    layout->addWidget(makeTools());

    connect(list_, &QTreeWidget::itemSelectionChanged, this, &RunList::followSelection);
    connect(list_, &QTreeWidget::itemActivated, this, [](QTreeWidgetItem* item) { item->setSelected(true); });
    connect(list_, &QTreeWidget::itemDoubleClicked, this,
            [this](QTreeWidgetItem* /*item*/, int column) { column == noteColumn ? editNote() : void(); });
    new QShortcut(
        Qt::Key_Space, list_, this,
        [this] {
            if (const QTreeWidgetItem* item = list_->currentItem()) {
                shelf_.setPlotted(idOf(item), item->checkState(0) != Qt::Checked);
            }
        },
        Qt::WidgetShortcut);
    connect(list_, &QTreeWidget::itemChanged, this, &RunList::edited);
    new QShortcut(QKeySequence::Delete, list_, remove_, &QPushButton::click, Qt::WidgetShortcut);
    new QShortcut(Qt::Key_F2, list_, this, &RunList::editNote, Qt::WidgetShortcut);
    new QShortcut(QKeySequence::Find, this, filter_, qOverload<>(&QWidget::setFocus), Qt::WidgetWithChildrenShortcut);
    connect(&shelf, &RunShelf::changed, this, [this] { refresh(); });
    connect(&workspace, &Workspace::snapshotReady, this, [this] { isVisible() ? refresh(true) : void(); });
    refresh();
}

QWidget* RunList::makeTools() {
    auto* tools = new QWidget;
    auto* row = new QHBoxLayout(tools);
    row->setContentsMargins(4, 2, 4, 2);
    filter_->setObjectName("runFilter");
    filter_->setAccessibleName(tr("Filter the runs"));
    filter_->setPlaceholderText(tr("Filter. Select several runs to plot them against each other"));
    filter_->setToolTip(tr("Keeps the runs that have every word somewhere. η=0.2 looks in that column alone (Ctrl+F)"));
    filter_->setClearButtonEnabled(true);
    connect(filter_, &QLineEdit::textChanged, this, &RunList::filter);
    row->addWidget(filter_, 1);
    const auto add = [&](const char* name, const QString& text, const QString& tip, const auto& command) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setToolTip(tip);
        connect(button, &QPushButton::clicked, this, command);
        row->addWidget(button);
        return button;
    };
    note_ = add("noteRun", tr("Note"), tr("Write down what this run is for (F2)"), &RunList::editNote);
    add("clearPlot", tr("Clear Plot"), tr("Take all other runs out of the plot of W"), [this] { shelf_.clearPlot(); });
    copy_ = add("copyToForm", tr("Copy to Form"), tr("Fill in the form with the settings of this run"),
                [this] { form_.setRequest(workspace_.shown()->request()); });
    add("exportRuns", tr("Export…"), tr("Every point of the listed runs, or of several selected ones, as one CSV"),
        &RunList::exportCsv);
    remove_ = add("removeRun", tr("Remove"),
                  tr("Take the selected runs off the list. A named one stays on the disk, and any other goes to the "
                     "trash (Delete)"),
                  &RunList::removeSelected);
    return tools;
}

std::set<int> RunList::selectedIds() const {
    std::set<int> ids;
    for (const QTreeWidgetItem* item : list_->selectedItems()) {
        ids.insert(idOf(item));
    }
    return ids;
}

void RunList::followSelection() {
    const std::set<int> ids = selectedIds();
    shelf_.choose(ids);
    if (const RunShelf::Entry* entry = ids.size() == 1 ? shelf_.find(*ids.begin()) : nullptr; entry && entry->session) {
        withForm([this, session = entry->session] { workspace_.show(*session); });
    } else if (entry != nullptr) {
        open_(QString::fromStdString(entry->stored.folder.string()),
              [this](const OpenedRun& run) { withForm([&] { workspace_.adopt(run); }); });
    }
    followShown();
}

void RunList::edited(QTreeWidgetItem* item, int column) {
    if (column == 0) {
        shelf_.setPlotted(idOf(item), item->checkState(0) == Qt::Checked);
    } else if (column == noteColumn) {
        shelf_.setNote(idOf(item), item->text(column));
    }
}

void RunList::editNote() {
    if (QTreeWidgetItem* item = list_->currentItem()) {
        list_->scrollTo(list_->currentIndex().siblingAtColumn(noteColumn));
        list_->editItem(item, noteColumn);
    }
}

void RunList::removeSelected() {
    const std::set<int> ids = selectedIds();
    if (ids.size() > 1 && QMessageBox::question(this, tr("Remove Runs"), tr("Remove these %1 runs?").arg(ids.size())) !=
                              QMessageBox::Yes) {
        return;
    }
    for (const int id : ids) {
        if (shelf_.find(id) != nullptr) {
            withForm([this, id] { shelf_.remove(id); });
        }
    }
}

void RunList::exportCsv() {
    const bool several = list_->selectedItems().size() > 1;
    std::vector<KeptRun> runs;
    for (QTreeWidgetItemIterator item(list_, QTreeWidgetItemIterator::NotHidden); *item; ++item) {
        if (!several || (*item)->isSelected()) {
            runs.push_back(shelf_.find(idOf(*item))->run());
        }
    }
    const QString path = askWhereToSave(*this, tr("Export the Runs"), {}, "runs", "csv");
    if (const auto failure =
            path.isEmpty() ? std::nullopt : saveBytes(path, QByteArray::fromStdString(notebookCsv(runs)))) {
        emit shelf_.failed(*failure);
    }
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

void RunList::refresh(bool onlyShown) {
    const QSignalBlocker quiet(list_);
    for (const auto& [id, item] : std::map(items_)) {
        if (shelf_.find(id) == nullptr) {
            items_.erase(id);
            delete item;
        }
    }
    const RunShelf::Entry* before = nullptr;
    for (const RunShelf::Entry& entry : shelf_.entries()) {
        const bool isNew = !items_.contains(entry.id);
        if (isNew) {
            list_->addTopLevelItem(items_[entry.id] = new RunItem(entry.id));
        }
        // A run that is not open stays as it is, but for its note and the run before it.
        QTreeWidgetItem& item = *items_[entry.id];
        const QVariant basis = QVariantList{before ? before->id : 0, QString::fromStdString(entry.stored.note)};
        const bool isShown = !entry.session.isNull() && entry.session == workspace_.shown();
        if (isNew || isShown ||
            (!onlyShown && (!entry.session.isNull() || item.data(1, orderRole + 1) != basis ||
                            item.text(noteColumn) != basis.toList().back()))) {
            fillRow(item, entry, before ? before->run().reports : std::vector<Report>());
            item.setData(1, orderRole + 1, basis);
        }
        item.setCheckState(0, boxOf(entry, shelf_));
        before = &entry;
    }
    if (onlyShown) {
        return;
    }
    const int line = fontMetrics().height();
    for (int column = 0; column + 1 < list_->columnCount(); ++column) {
        list_->resizeColumnToContents(column);
        list_->setColumnWidth(
            column, std::clamp(list_->columnWidth(column) + line / 3, column == noteColumn ? 8 * line : 0, 14 * line));
    }
    filter();
    followShown();
}

void RunList::followShown() {
    const Session* shown = workspace_.shown();
    const auto own = std::ranges::find_if(
        shelf_.entries(), [shown](const RunShelf::Entry& entry) { return shown != nullptr && entry.session == shown; });
    QTreeWidgetItem* item = own == shelf_.entries().end() ? nullptr : items_.at(own->id);
    // Rows that the user has chosen stay so while a run is being opened, and if that fails.
    const int number = shown ? shown->number() : 0;
    const bool another = std::exchange(marked_, number) != number;
    if (item != nullptr && !item->isSelected() && (another || list_->selectedItems().isEmpty())) {
        const QSignalBlocker quiet(list_);
        list_->setCurrentItem(item, 0, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        shelf_.choose({});
    }
    copy_->setEnabled(shown != nullptr);
    note_->setEnabled(list_->selectedItems().size() == 1);
    remove_->setEnabled(!list_->selectedItems().isEmpty());
}

void RunList::filter() {
    const QStringList words =
        filter_->text().replace(QRegularExpression(" *= *"), "=").replace('-', u'−').split(' ', Qt::SkipEmptyParts);
    for (const auto& [id, item] : items_) {
        const auto holds = [this, row = item](QString word) {
            word.replace(QRegularExpression("^eta="), "η=");
            for (int column = 0; column < list_->columnCount(); ++column) {
                const QString cell = row->text(column).replace('-', u'−');
                const QString equation = list_->headerItem()->text(column).section(' ', 0, 0) + '=' + cell;
                if (cell.contains(word, Qt::CaseInsensitive) || equation.compare(word, Qt::CaseInsensitive) == 0) {
                    return true;
                }
            }
            return false;
        };
        item->setHidden(!std::ranges::all_of(words, holds));
    }
}

void RunList::showEvent(QShowEvent* event) {
    QWidget::showEvent(event);
    refresh();
    list_->selectedItems().isEmpty() ? list_->scrollToBottom() : list_->scrollToItem(list_->currentItem());
}

} // namespace depletion
