#pragma once

#include <QObject>

class QAction;
class QMainWindow;
class QMenu;

namespace depletion {

/// Fills the screen with the window, in large type. Lines grow with the type. Every shortcut goes on working.
class Presentation : public QObject {
    Q_OBJECT

public:
    Presentation(QMainWindow& window, QMenu& menu);

    QAction* action() const { return toggle_; }
    bool active() const;
    /// The window's, as it is when not presenting.
    QByteArray usualGeometry() const;
    /// The window's width or, while the window manager has yet to take it out of full screen, what it will be.
    int comingWidth() const;

signals:
    void toggled(bool active);

private:
    void enter();
    void leave();

    QMainWindow& window_;
    QAction* toggle_;
    QAction* escape_;
    QList<QAction*> lent_;
    QByteArray geometry_;
    int usualWidth_ = 0;
};

} // namespace depletion
