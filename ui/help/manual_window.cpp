#include "ui/help/manual_window.h"

#include "ui/help/manual_view.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>
#include <QShortcut>

namespace depletion {

ManualWindow::ManualWindow(std::vector<ManualPage> pages, QWidget* parent)
    : QWidget(parent, Qt::Window), pages_(std::move(pages)), search_(new QLineEdit), contents_(new QListWidget),
      nothingFound_(new QLabel(tr("No page has that."))), view_(new ManualView) {
    setWindowTitle(tr("Manual – Depletion Lab"));
    auto* columns = new QHBoxLayout(this);
    columns->addLayout(makeSide());
    columns->addWidget(view_, 1);
    view_->setAccessibleName(tr("Page of the manual"));

    connect(contents_, &QListWidget::currentRowChanged, this, &ManualWindow::showPage);
    connect(view_, &QTextBrowser::sourceChanged, this, &ManualWindow::markPage);
    connect(search_, &QLineEdit::textChanged, this, &ManualWindow::filter);
    connect(search_, &QLineEdit::returnPressed, this, &ManualWindow::findNext);
    connect(new QShortcut(QKeySequence::Find, this), &QShortcut::activated, this,
            [this] { search_->setFocus(Qt::ShortcutFocusReason); });
    for (const QKeySequence& keys : {QKeySequence(Qt::Key_Escape), QKeySequence(Qt::CTRL | Qt::Key_W)}) {
        connect(new QShortcut(keys, this), &QShortcut::activated, this, &QWidget::close);
    }
    resize(QSize(1180, 820).boundedTo(screen()->availableSize()));
}

QLayout* ManualWindow::makeSide() {
    auto* history = new QHBoxLayout;
    const auto addButton = [&](const QString& text, QKeySequence::StandardKey keys, auto available, auto go) {
        auto* button = new QPushButton(text);
        button->setShortcut(keys);
        button->setEnabled(false);
        connect(view_, available, button, &QWidget::setEnabled);
        connect(button, &QPushButton::clicked, view_, go);
        history->addWidget(button);
    };
    addButton(tr("← Back"), QKeySequence::Back, &QTextBrowser::backwardAvailable, &QTextBrowser::backward);
    addButton(tr("Forward →"), QKeySequence::Forward, &QTextBrowser::forwardAvailable, &QTextBrowser::forward);

    search_->setPlaceholderText(tr("Search (Ctrl+F)"));
    search_->setAccessibleName(tr("Search the manual"));
    search_->setClearButtonEnabled(true);
    nothingFound_->hide();
    contents_->setAccessibleName(tr("Contents"));
    contents_->setSpacing(2);
    for (const ManualPage& page : pages_) {
        contents_->addItem(page.title);
    }
    contents_->setFixedWidth(contents_->sizeHintForColumn(0) + 32);

    auto* side = new QVBoxLayout;
    side->addLayout(history);
    side->addWidget(search_);
    side->addWidget(nothingFound_);
    side->addWidget(contents_);
    return side;
}

void ManualWindow::open(const QString& ending) {
    show();
    raise();
    activateWindow();
    search_->clear();
    const auto page = std::ranges::find_if(pages_, [&](const ManualPage& one) { return one.path.endsWith(ending); });
    showPage(page == pages_.end() ? 0 : static_cast<int>(page - pages_.begin()));
    view_->setFocus();
}

void ManualWindow::showPage(int row) {
    if (row >= 0) {
        view_->setSource(QUrl::fromLocalFile(pages_[row].path));
    }
}

void ManualWindow::markPage(const QUrl& shown) {
    const auto page = std::ranges::find(pages_, shown.toLocalFile(), &ManualPage::path);
    const QSignalBlocker quiet(contents_);
    contents_->setCurrentRow(page == pages_.end() ? -1 : static_cast<int>(page - pages_.begin()));
}

void ManualWindow::filter() {
    const QString sought = search_->text().trimmed();
    bool found = false;
    for (int row = 0; row < contents_->count(); ++row) {
        const bool hasIt = pages_[row].text.simplified().contains(sought, Qt::CaseInsensitive);
        contents_->item(row)->setHidden(!hasIt);
        found = found || hasIt;
    }
    nothingFound_->setVisible(!found);
    view_->highlight(sought);
}

/// After the last on this page, it goes on to the next page that has one.
void ManualWindow::findNext() {
    if (search_->text().trimmed().isEmpty() || view_->findNext()) {
        return;
    }
    const int first = contents_->currentRow() + 1;
    for (int step = 0; step < contents_->count(); ++step) {
        if (const int row = (first + step) % contents_->count(); !contents_->item(row)->isHidden()) {
            showPage(row);
            view_->moveCursor(QTextCursor::Start);
            if (view_->findNext()) {
                return;
            }
        }
    }
}

} // namespace depletion
