#include "ui/pages/inspect/column_preview.h"

#include "engine/base/text.h"

#include <QComboBox>
#include <QHeaderView>
#include <QScrollBar>

namespace depletion {
namespace {

constexpr std::size_t mostColumnsShown = 50;

QComboBox& choiceIn(const QTableWidget& table, int column) {
    return *qobject_cast<QComboBox*>(table.cellWidget(0, column));
}

} // namespace

ColumnPreview::ColumnPreview() {
    setObjectName("columnPreview");
    setAccessibleName(tr("The first rows of the file"));
    setEditTriggers(NoEditTriggers);
    setSelectionMode(NoSelection);
    setFocusPolicy(Qt::NoFocus);
    setTabKeyNavigation(false);
    setWordWrap(false);
    setHorizontalScrollMode(ScrollPerPixel);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 4);
    hide();
}

void ColumnPreview::addChoice(int column) {
    auto* list = new QComboBox;
    list->setAccessibleName(tr("What column %1 holds").arg(column + 1));
    for (const std::string_view name : split(knownColumns, " ")) {
        const QString key = QString::fromStdString(std::string(name));
        list->addItem(name == skippedColumn ? tr("skip") : key, key);
    }
    setCellWidget(0, column, list);
    connect(list, &QComboBox::activated, this, [this, list] {
        QStringList names;
        for (int other = 0; other < columnCount(); ++other) {
            QComboBox& choice = choiceIn(*this, other);
            if (&choice != list && choice.currentText() == list->currentText()) {
                choice.setCurrentIndex(0); // the name moves
            }
            names << choice.currentData().toString();
        }
        const auto has = [&names](const QString& axis) { return names.contains(axis) || names.contains(axis + 's'); };
        if (has("x") && has("y")) {
            emit chosen(names.join(','));
        }
    });
}

void ColumnPreview::setExcerpt(const Excerpt& excerpt) {
    setHidden(excerpt.declared || excerpt.rows.empty());
    if (isHidden()) {
        return;
    }
    const int width = static_cast<int>(std::min(excerpt.rows.front().size(), mostColumnsShown));
    if (excerpt.rows != shown_.rows || excerpt.titles != shown_.titles) {
        clear();
        setColumnCount(width);
        setRowCount(1 + static_cast<int>(excerpt.rows.size()));
        horizontalHeader()->setHidden(excerpt.titles.empty());
        const auto cell = [](const std::vector<std::string>& row, int column) {
            return new QTableWidgetItem(column < std::ssize(row) ? QString::fromStdString(row[column]).left(14) : "");
        };
        for (int column = 0; column < width; ++column) {
            addChoice(column);
            setHorizontalHeaderItem(column, cell(excerpt.titles, column));
            for (int row = 1; row < rowCount(); ++row) {
                setItem(row, column, cell(excerpt.rows[row - 1], column));
            }
        }
        resizeColumnsToContents();
        resizeRowToContents(0);
        setFixedHeight(verticalHeader()->length() + 2 * frameWidth() + horizontalScrollBar()->sizeHint().height() +
                       (excerpt.titles.empty() ? 0 : horizontalHeader()->sizeHint().height()));
    }
    for (int column = 0; column < width; ++column) {
        const QString name = column < std::ssize(excerpt.columns) ? excerpt.columns[column].c_str() : "_";
        QComboBox& choice = choiceIn(*this, column);
        if (choice.findData(name) < 0) {
            choice.addItem(name, name); // a share of the box's side
        }
        choice.setCurrentIndex(choice.findData(name));
    }
    shown_ = excerpt;
}

} // namespace depletion
