#include "ui/shell/layout/presentation.h"

#include "ui/shell/layout/commands.h"

#include <QCoreApplication>
#include <QLayout>
#include <QMainWindow>
#include <QMenuBar>
#include <QScreen>
#include <QStatusBar>

namespace depletion {

Presentation::Presentation(QMainWindow& window, QMenu& menu)
    : QObject(&window), window_(window),
      toggle_(addCommand(menu, "present", tr("Pre&sent"), {Qt::CTRL | Qt::SHIFT | Qt::Key_F})),
      escape_(new QAction(this)) {
    toggle_->setCheckable(true);
    explain(*toggle_, tr("Full screen and large type, for a projector"));
    connect(toggle_, &QAction::toggled, this, [this](bool on) { on ? enter() : leave(); });
    escape_->setShortcut(Qt::Key_Escape);
    connect(escape_, &QAction::triggered, toggle_, &QAction::toggle);
}

bool Presentation::active() const {
    return toggle_->isChecked();
}

QByteArray Presentation::usualGeometry() const {
    return active() ? geometry_ : window_.saveGeometry();
}

int Presentation::comingWidth() const {
    return !active() && !lent_.isEmpty() ? usualWidth_ : window_.width();
}

void Presentation::enter() {
    usualWidth_ = window_.width();
    geometry_ = window_.saveGeometry();
    // The shortcuts of a hidden menu bar are dead.
    lent_ = {escape_};
    for (const QMenu* menu : window_.menuBar()->findChildren<QMenu*>()) {
        lent_ << menu->actions();
    }
    window_.addActions(lent_);
    // While pages change, their parts may need more room for a moment, and the window would outgrow the screen.
    window_.layout()->setSizeConstraint(QLayout::SetNoConstraint);
    window_.setMinimumSize(0, 0);
    // Where there is no window manager, nothing else would give it the screen's size.
    const QRect screen = window_.screen()->geometry();
    window_.setGeometry(screen);
    window_.showFullScreen();
    QFont font = window_.font();
    const double lines = 40; // on a slide's height
    font.setPointSizeF(font.pointSizeF() * std::max(1.2, screen.height() / lines / window_.fontMetrics().height()));
    window_.setFont(font);
    emit toggled(true);
    window_.statusBar()->showMessage(tr("Esc leaves  ·  F3 shows the next plot  ·  PgUp and PgDown turn a lesson"),
                                     6000);
}

void Presentation::leave() {
    window_.setFont({});
    emit toggled(false);
    for (QAction* action : std::exchange(lent_, {})) {
        window_.removeAction(action);
    }
    // Until the layout has taken in the smaller type, it would keep the window large.
    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    window_.layout()->setSizeConstraint(QLayout::SetDefaultConstraint);
    window_.layout()->activate();
    window_.showNormal();
    window_.restoreGeometry(geometry_);
}

} // namespace depletion
