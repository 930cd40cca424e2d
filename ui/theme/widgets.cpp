#include "ui/theme/widgets.h"

#include <QEvent>
#include <QHeaderView>
#include <QLabel>
#include <QTableView>

namespace depletion {
namespace {

class FontWatcher : public QObject {
public:
    FontWatcher(QWidget& widget, std::function<void()> fit) : QObject(&widget), fit_(std::move(fit)) {}

    bool eventFilter(QObject* /*watched*/, QEvent* event) override {
        if (event->type() == QEvent::FontChange) {
            fit_();
        }
        return false;
    }

private:
    std::function<void()> fit_;
};

} // namespace

void followFont(QWidget& widget, const std::function<void()>& fit) {
    widget.installEventFilter(new FontWatcher(widget, fit));
    fit();
}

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
    followFont(table, [&table, padding] {
        table.verticalHeader()->setDefaultSectionSize(table.fontMetrics().height() + padding);
    });
}

} // namespace depletion
