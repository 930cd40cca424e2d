#pragma once

#include <QTextBrowser>

namespace depletion {

/// Shows a page of Markdown with what Qt leaves out: links to headings, room around paragraphs and cells, and pictures
/// that fit.
class ManualView : public QTextBrowser {
    Q_OBJECT

public:
    ManualView();

    /// Marks it wherever it stands, on this page and on later ones.
    void highlight(const QString& text);
    /// Goes to the next mark. Returns false after the last.
    bool findNext();

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void decorate();
    void fitPictures();

    QString sought_;
};

} // namespace depletion
