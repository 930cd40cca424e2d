#pragma once

#include <QObject>

class QMenu;

namespace depletion {

class ManualWindow;

class HelpMenu : public QObject {
    Q_OBJECT

public:
    /// It belongs to `window`.
    HelpMenu(QWidget& window, QMenu& menu);

signals:
    void failed(const QString& message);

private:
    void openManual(const QString& page);
    void showAbout();

    QWidget& window_;
    ManualWindow* manual_ = nullptr;
};

} // namespace depletion
