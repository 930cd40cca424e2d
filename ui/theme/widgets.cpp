#include "ui/theme/widgets.h"

#include <QHeaderView>
#include <QLabel>
#include <QTableView>

namespace depletion {

QLabel* wrappingLabel(const QString& name) {
    auto* label = new QLabel;
    label->setObjectName(name);
    label->setTextFormat(Qt::RichText);
    label->setWordWrap(true);
    return label;
}

QLabel* selectableLabel(const QString& name) {
    QLabel* label = wrappingLabel(name);
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    return label;
}

void showAsRows(QTableView& table, int padding) {
    table.setSelectionBehavior(QTableView::SelectRows);
    table.setSelectionMode(QTableView::SingleSelection);
    table.setTabKeyNavigation(false);
    table.setAlternatingRowColors(true);
    table.setShowGrid(false);
    table.setWordWrap(false);
    table.verticalHeader()->hide();
    table.verticalHeader()->setMinimumSectionSize(0);
    table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + padding);
}

} // namespace depletion
