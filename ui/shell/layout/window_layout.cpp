#include "ui/shell/layout/window_layout.h"

#include "ui/theme/widgets.h"

#include <QDockWidget>
#include <QMainWindow>
#include <QMenuBar>
#include <QTimer>
#include <QToolBar>
#include <QWindow>

namespace depletion {
namespace {

/// Raise it when the docks change, and layouts that were stored before are ignored.
constexpr int layoutVersion = 1;

QToolBar* addBar(QMainWindow& window, const char* name, const QString& title) {
    QToolBar* bar = window.addToolBar(title);
    bar->setObjectName(name);
    bar->setMovable(false);
    followFont(*bar, [bar] { bar->setIconSize(QSize(4, 4) * bar->fontMetrics().height() / 3); });
    bar->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    return bar;
}

void setTitled(QDockWidget& dock, bool titled) {
    delete dock.titleBarWidget();
    dock.setTitleBarWidget(titled ? nullptr : new QWidget);
}

} // namespace

WindowLayout::WindowLayout(QMainWindow& window)
    : QObject(&window), window_(window), pageBar_(addBar(window, "pageBar", tr("Pages"))),
      runBar_(addBar(window, "toolBar", tr("Tool Bar"))) {
    // Its menu would offer docks that the situation has no place for.
    window.setContextMenuPolicy(Qt::NoContextMenu);
    window.setTabPosition(Qt::LeftDockWidgetArea, QTabWidget::North);
}

void WindowLayout::fill(const Contents& contents) {
    const auto add = [this](const char* name, const QString& title, QWidget* content) {
        auto* dock = new QDockWidget(title, &window_);
        dock->setObjectName(name);
        dock->setWidget(content);
        return dock;
    };
    lesson_ = add("lessonDock", tr("Lesson"), contents.lesson);
    lesson_->setFeatures(QDockWidget::NoDockWidgetFeatures);
    setTitled(*lesson_, false);
    form_ = add("formDock", tr("Settings"), contents.form);
    plots_ = add("plotDock", tr("Plots"), contents.plots);
    tables_ = add("tableDock", tr("Results"), contents.tables);
}

void WindowLayout::addCommands(QMenu& menu) {
    int digit = 0;
    for (QDockWidget* dock : {form_, plots_, tables_}) {
        dock->toggleViewAction()->setShortcut(QKeySequence(QString("Ctrl+%1").arg(++digit)));
        menu.addAction(dock->toggleViewAction());
    }
    menu.addAction(tr("&Reset Layout"), Qt::CTRL | Qt::Key_0, this, &WindowLayout::reset);
}

void WindowLayout::placeBars() {
    window_.removeToolBarBreak(runBar_);
    window_.insertToolBar(runBar_, pageBar_);
    window_.insertToolBarBreak(runBar_);
    pageBar_->show();
    runBar_->show();
}

void WindowLayout::reset() {
    QWidget* focused = window_.focusWidget();
    // Three plots need the full height of a small screen.
    window_.setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    window_.setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    for (const auto& [dock, area] : {std::pair(form_, Qt::LeftDockWidgetArea),
                                     {lesson_, Qt::LeftDockWidgetArea},
                                     {plots_, Qt::RightDockWidgetArea},
                                     {tables_, Qt::BottomDockWidgetArea}}) {
        dock->setFloating(false);
        window_.addDockWidget(area, dock);
        dock->setVisible(dock != lesson_);
    }
    placeBars();
    window_.resizeDocks({form_, plots_}, {form_->widget()->sizeHint().width(), window_.width() * 32 / 100},
                        Qt::Horizontal);
    window_.resizeDocks({tables_}, {window_.height() * 25 / 100}, Qt::Vertical);
    if (situation_ != Situation()) {
        usual_ = window_.saveState(layoutVersion);
        arrange(window_.width());
    }
    if (focused) {
        focused->setFocus();
    }
}

void WindowLayout::adapt(const Situation& situation, int width) {
    if (situation == situation_) {
        return;
    }
    if (std::exchange(situation_, situation) == Situation()) {
        usual_ = window_.saveState(layoutVersion);
    }
    // A dock that moves loses the focus.
    QWidget* focused = window_.focusWidget();
    arrange(width);
    if (focused != nullptr && focused->isVisible()) {
        focused->setFocus();
    }
}

void WindowLayout::arrange(int width) {
    const auto [measuring, lesson, presenting, presentingTables] = situation_;
    window_.menuBar()->setVisible(!presenting);
    setTitled(*plots_, measuring && !presenting);
    setTitled(*form_, !lesson);
    setTitled(*tables_, !presenting);
    setInspecting(inspecting_);
    form_->toggleViewAction()->setEnabled(measuring);
    tables_->toggleViewAction()->setEnabled(measuring);
    window_.restoreState(usual_, layoutVersion);
    if (situation_ == Situation()) {
        return;
    }
    // Without its title bar a floating dock could not be moved, and would cover what is to be seen.
    for (QDockWidget* dock : {form_, plots_, tables_}) {
        if (presenting || dock->titleBarWidget()) {
            dock->setFloating(false);
        }
    }
    runBar_->setVisible(measuring);
    form_->setVisible(measuring && !presenting);
    tables_->setVisible(measuring && (!presenting || presentingTables));
    plots_->show();
    lesson_->setVisible(lesson);
    if (presenting) {
        window_.addDockWidget(Qt::RightDockWidgetArea, lesson_);
        window_.addDockWidget(Qt::RightDockWidgetArea, plots_, Qt::Vertical);
        window_.resizeDocks({lesson_, plots_}, {window_.height() / 2, window_.height() / 2}, Qt::Vertical);
        window_.resizeDocks({tables_}, {window_.height() * 32 / 100}, Qt::Vertical);
    } else if (lesson) {
        window_.tabifyDockWidget(lesson_, form_);
        lesson_->raise();
        window_.resizeDocks({lesson_}, {width * 23 / 100}, Qt::Horizontal);
    }
    window_.resizeDocks({plots_}, {width * (presenting ? 40 : 32) / 100}, Qt::Horizontal);
}

void WindowLayout::reveal(const QWidget& content) const {
    for (QDockWidget* dock : {form_, plots_, tables_, lesson_}) {
        if (dock->isAncestorOf(&content)) {
            dock->show();
            dock->raise();
            dock->activateWindow();
        }
    }
}

void WindowLayout::setInspecting(bool inspecting) {
    plots_->setWindowTitle(inspecting && situation_.measuring ? tr("Inspector") : tr("Plots"));
    if (!std::exchange(inspecting_, inspecting) && inspecting) {
        plots_->show();
    }
}

QByteArray WindowLayout::save() const {
    return situation_ == Situation() ? window_.saveState(layoutVersion) : usual_;
}

bool WindowLayout::restore(const QByteArray& saved) {
    const bool restored = window_.restoreState(saved, layoutVersion);
    // Whatever was stored, the bars are there, in their order, and no lesson is open.
    placeBars();
    lesson_->hide();
    // A floating dock is on the screen before the window, and would stay behind it.
    QTimer::singleShot(0, this, [this] {
        for (QDockWidget* dock : {form_, plots_, tables_}) {
            if (dock->isFloating() && dock->isVisible()) {
                dock->hide();
                dock->windowHandle()->setTransientParent(window_.windowHandle());
                dock->show();
            }
        }
    });
    return restored;
}

} // namespace depletion
