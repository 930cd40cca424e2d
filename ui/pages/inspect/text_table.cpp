#include "ui/pages/inspect/text_table.h"

#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"
#include "ui/theme/widgets.h"

#include <QApplication>
#include <QClipboard>
#include <QHeaderView>
#include <QScopedValueRollback>

namespace depletion {

class TextTable::Model : public QAbstractTableModel {
public:
    using QAbstractTableModel::QAbstractTableModel;

    /// Returns whether the columns have changed.
    bool set(Cells columns, int rows, std::function<Cells(int)> cellsOf, std::set<int> marked) {
        beginResetModel();
        marked_ = std::move(marked);
        const bool changed = columns != columns_ || rows_ == 0;
        columns_ = std::move(columns);
        rows_ = rows;
        cellsOf_ = std::move(cellsOf);
        endResetModel();
        return changed;
    }

    int rowCount(const QModelIndex& parent) const override { return parent.isValid() ? 0 : rows_; }
    int columnCount(const QModelIndex& parent) const override {
        return parent.isValid() ? 0 : static_cast<int>(columns_.size());
    }
    QVariant data(const QModelIndex& index, int role) const override {
        if (marked_.contains(index.row()) && (role == Qt::FontRole || role == Qt::ForegroundRole)) {
            QFont bold;
            bold.setBold(true);
            return role == Qt::FontRole ? QVariant(bold) : QVariant(Colours(QApplication::palette()).proposal);
        }
        const bool isText = role == Qt::DisplayRole || role == Qt::ToolTipRole;
        return isText ? plainText(cellsOf_(index.row()).at(index.column())) : QVariant();
    }
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override {
        return role == Qt::DisplayRole && orientation == Qt::Horizontal ? plainText(columns_.at(section)) : QVariant();
    }

private:
    Cells columns_;
    int rows_ = 0;
    std::function<Cells(int)> cellsOf_;
    std::set<int> marked_;
};

TextTable::TextTable(const QString& name) : model_(new Model(this)) {
    setObjectName(name);
    setModel(model_);
    showAsRows(*this, 4);
    setSelectionMode(ExtendedSelection);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    addAction(tr("&Copy"), QKeySequence::Copy, this, &TextTable::copy)->setShortcutContext(Qt::WidgetShortcut);
    addAction(tr("Select &All"), this, &QTableView::selectAll);
    setHorizontalScrollMode(ScrollPerPixel);
    horizontalHeader()->setStretchLastSection(true);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft);
    horizontalHeader()->setResizeContentsPrecision(50);
    connect(horizontalHeader(), &QHeaderView::sectionResized, this, &TextTable::fitRows, Qt::QueuedConnection);
    followFont(*this, [this] { fitColumns(true); });
    connect(selectionModel(), &QItemSelectionModel::selectionChanged, this, [this](const QItemSelection& selected) {
        if (!quiet_ && !selected.isEmpty() && selectionModel()->selectedRows().size() == 1) {
            emit rowChosen(selected.front().top());
        }
    });
}

void TextTable::setRows(Cells columns, int rows, std::function<Cells(int)> cellsOf, const std::set<int>& marked) {
    fitColumns(model_->set(std::move(columns), rows, std::move(cellsOf), marked));
    if (!marked.empty()) {
        updateGeometries(); // or the scroll bar would still have the range of the last rows
        scrollTo(model_->index(*marked.begin(), 0), PositionAtCenter);
    }
}

void TextTable::copy() const {
    QModelIndexList rows = selectionModel()->selectedRows();
    std::ranges::sort(rows, {}, &QModelIndex::row);
    const auto line = [this](const auto& cellAt) {
        QStringList cells;
        for (int column = 0; column < model_->columnCount({}); ++column) {
            cells << cellAt(column).toString().replace(u'−', '-');
        }
        return cells.join('\t') + '\n';
    };
    QString text = line([this](int column) { return model_->headerData(column, Qt::Horizontal, Qt::DisplayRole); });
    for (const QModelIndex& row : rows) {
        text += line([&row](int column) { return row.siblingAtColumn(column).data(); });
    }
    if (!rows.isEmpty()) {
        QApplication::clipboard()->setText(text);
    }
}

void TextTable::fitColumns(bool fresh) {
    // A second column that is the last holds sentences.
    setWordWrap(model_->columnCount({}) == 2 && model_->rowCount({}) <= 200);
    // Columns only widen, so that they stand still while the rows go by.
    for (int column = 0; column < model_->columnCount({}); ++column) {
        const int needed = std::max(sizeHintForColumn(column) + 6, horizontalHeader()->sectionSizeHint(column));
        const int width = fresh ? needed : std::max(needed, columnWidth(column));
        setColumnWidth(column, wordWrap() && column > 0 ? 1 : width);
    }
    fitRows();
}

void TextTable::fitRows() {
    if (wordWrap()) {
        resizeRowsToContents();
    }
}

void TextTable::selectAndShow(int row) {
    const QScopedValueRollback quiet(quiet_, true);
    clearSelection();
    if (row >= 0) {
        setCurrentIndex(model_->index(row, 0));
        scrollTo(currentIndex());
    }
}

} // namespace depletion
