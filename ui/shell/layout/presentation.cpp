#include "ui/shell/layout/presentation.h"

#include "ui/shell/layout/commands.h"

#include <QCoreApplication>
#include <QLabel>
#include <QLayout>
#include <QMainWindow>
#include <QMenuBar>
#include <QScreen>
#include <QTimer>

namespace depletion {

Presentation::Presentation(QMainWindow& window, QMenu& menu)
    : QObject(&window), window_(window),
      toggle_(addCommand(menu, "present", tr("Pre&sent"), {Qt::CTRL | Qt::SHIFT | Qt::Key_F})),
      escape_(new QAction(this)), notice_(new QLabel(&window)) {
    toggle_->setCheckable(true);
    explain(*toggle_, tr("Full screen and large type, for a projector"));
    connect(toggle_, &QAction::toggled, this, [this](bool on) { on ? enter() : leave(); });
    escape_->setShortcut(Qt::Key_Escape);
    connect(escape_, &QAction::triggered, toggle_, &QAction::toggle);

    notice_->setObjectName("notice");
    notice_->setTextFormat(Qt::PlainText);
    notice_->setMargin(10);
    notice_->setAutoFillBackground(true);
    notice_->setBackgroundRole(QPalette::Highlight);
    notice_->setForegroundRole(QPalette::HighlightedText);
    notice_->hide();
    auto* timer = new QTimer(notice_);
    timer->setSingleShot(true);
    timer->callOnTimeout(notice_, &QWidget::hide);
    window.installEventFilter(this);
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
    // Where there is no window manager, nothing else would give it the screen's size.
    const QRect screen = window_.screen()->geometry();
    window_.setGeometry(screen);
    window_.showFullScreen();
    QFont font = window_.font();
    const double lines = 40; // on a slide's height
    font.setPointSizeF(font.pointSizeF() * std::max(1.2, screen.height() / lines / window_.fontMetrics().height()));
    window_.setFont(font);
    emit toggled(true);
    announce(tr("Esc leaves  ·  F3 shows the next plot  ·  PgUp and PgDown turn a lesson"));
}

void Presentation::leave() {
    notice_->hide();
    window_.setFont({});
    emit toggled(false);
    for (QAction* action : std::exchange(lent_, {})) {
        window_.removeAction(action);
    }
    // Until the layout has taken in the smaller type, it would keep the window large.
    QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    window_.layout()->activate();
    window_.showNormal();
    window_.restoreGeometry(geometry_);
}

void Presentation::announce(const QString& message) {
    if (active()) {
        notice_->setText(message);
        placeNotice();
        notice_->show();
        notice_->raise();
        notice_->findChild<QTimer*>()->start(std::chrono::seconds(4));
    }
}

void Presentation::placeNotice() {
    notice_->adjustSize();
    notice_->move((window_.width() - notice_->width()) / 2, window_.height() - notice_->height());
}

bool Presentation::eventFilter(QObject* /*watched*/, QEvent* event) {
    if (event->type() == QEvent::Resize) {
        placeNotice();
    }
    return false;
}

} // namespace depletion
