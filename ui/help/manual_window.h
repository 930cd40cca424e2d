#pragma once

#include "ui/help/manual.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QListWidget;

namespace depletion {

class ManualView;

/// The manual with its contents and a search. It needs no network and no browser.
class ManualWindow : public QWidget {
    Q_OBJECT

public:
    /// There must be a page.
    ManualWindow(std::vector<ManualPage> pages, QWidget* parent);

    /// Shows the window with the page whose path ends so.
    void open(const QString& ending);

private:
    QLayout* makeSide();
    void showPage(int row);
    void markPage(const QUrl& shown);
    void filter();
    void findNext();

    std::vector<ManualPage> pages_;
    QLineEdit* search_;
    QListWidget* contents_;
    QLabel* nothingFound_;
    ManualView* view_;
};

} // namespace depletion
