#pragma once

#include <QTextBrowser>

namespace depletion {

/// A step's Markdown, with subscripts such as σ_s. It asks for just the height of its text.
class LessonText : public QTextBrowser {
public:
    LessonText();

    /// Keeps its place, unless it is told to start at the top. Pictures are looked for in `folder`.
    void showMarkdown(const QString& markdown, bool fromTop);
    void setFolder(const QString& folder) { setSearchPaths({folder}); }

    QSize sizeHint() const override;

protected:
    void changeEvent(QEvent* event) override;

private:
    void layOut();

    QString markdown_;
};

} // namespace depletion
