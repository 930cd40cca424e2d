#include "ui/shell/layout/plot_chooser.h"

#include "ui/plots/plot.h"
#include "ui/shell/layout/pages.h"

#include <QSplitter>
#include <QStackedWidget>
#include <QTabWidget>

namespace depletion {
namespace {

QTabWidget* tabsIn(QWidget* pane) {
    auto* tabs = qobject_cast<QTabWidget*>(pane);
    return tabs ? tabs : pane->findChild<QTabWidget*>();
}

/// The one that is seen.
Plot* plotIn(QWidget* pane) {
    if (const QTabWidget* tabs = tabsIn(pane)) {
        return qobject_cast<Plot*>(tabs->currentWidget());
    }
    auto* plot = qobject_cast<Plot*>(pane);
    return plot ? plot : pane->findChild<Plot*>();
}

QList<Plot*> plotsIn(QWidget* pane) {
    const QTabWidget* tabs = tabsIn(pane);
    QList<Plot*> plots{tabs ? nullptr : plotIn(pane)};
    for (int tab = 0; tabs != nullptr && tab < tabs->count(); ++tab) {
        plots << (tabs->isTabVisible(tab) ? qobject_cast<Plot*>(tabs->widget(tab)) : nullptr);
    }
    plots.removeAll(nullptr);
    return plots;
}

} // namespace

PlotChooser::PlotChooser(Pages& pages) : pages_(pages) {
    connect(&pages, &Pages::switched, this, [this] { choose(""); });
    connect(&pages, &Pages::changed, this, &PlotChooser::apply);
}

QWidget* PlotChooser::inspector() const {
    const QStackedWidget& side = pages_.run().sideStack();
    return pages_.activity() == Activity::run && side.currentIndex() > 0 ? side.currentWidget() : nullptr;
}

QList<Plot*> PlotChooser::plots() const {
    const QSplitter& panes = pages_.current().plots();
    QList<Plot*> all = inspector() ? plotsIn(inspector()) : QList<Plot*>();
    for (int pane = 0; pane < panes.count(); ++pane) {
        all << plotsIn(panes.widget(pane));
    }
    return all;
}

Plot* PlotChooser::frontOf(int index) const {
    return plotIn(pages_.current().plots().widget(index));
}

void PlotChooser::choose(Plot& plot) {
    if (inspector() && inspector()->isAncestorOf(&plot)) {
        tabsIn(inspector())->setCurrentWidget(&plot);
        return;
    }
    const QSplitter& panes = pages_.current().plots();
    for (int pane = 0; pane < panes.count(); ++pane) {
        pane_ = plotsIn(panes.widget(pane)).contains(&plot) ? pane : pane_;
    }
    if (QTabWidget* tabs = tabsIn(panes.widget(pane_))) {
        tabs->setCurrentWidget(&plot);
    }
    wanted_.clear();
    showPanes();
}

void PlotChooser::choose(const std::string& title) {
    wanted_ = title;
    pane_ = 0;
    showPanes();
    if (resized_) {
        std::exchange(resized_, nullptr)->setSizes(sizes_);
    }
    apply();
}

void PlotChooser::chooseNext() {
    if (const QList<Plot*> all = inspector() ? plotsIn(inspector()) : plots(); !all.isEmpty()) {
        Plot& next = *all[(all.indexOf(chosen()) + 1) % all.size()];
        choose(next);
        if (!alone_) {
            next.setFocus(Qt::ShortcutFocusReason);
        }
    }
}

void PlotChooser::setAlone(bool alone) {
    alone_ = alone;
    showPanes();
}

void PlotChooser::apply() {
    if (wanted_.empty()) {
        return;
    }
    for (Plot* plot : plots()) {
        if (plot->figure().title.starts_with(wanted_)) {
            choose(*plot);
            enlargeChosen();
            return;
        }
    }
}

void PlotChooser::enlargeChosen() {
    if (!alone_) {
        resized_ = &pages_.current().plots();
        sizes_ = resized_->sizes();
        QList<int> shares(sizes_.size(), 1000);
        shares[pane_] *= static_cast<int>(shares.size()) - 1;
        resized_->setSizes(shares);
    }
}

void PlotChooser::showPanes() const {
    const QSplitter& panes = pages_.current().plots();
    for (int pane = 0; pane < panes.count(); ++pane) {
        panes.widget(pane)->setVisible(!alone_ || pane == pane_);
    }
}

} // namespace depletion
