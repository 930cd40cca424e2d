#include "ui/pages/lessons/lesson_text.h"

#include "ui/theme/rich_text.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QEvent>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>

namespace depletion {

LessonText::LessonText() {
    setObjectName("lessonText");
    setAccessibleName(tr("Text of the lesson"));
    setFrameShape(NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    document()->setDocumentMargin(0);
    // A lesson may come from anyone, so a link opens nothing but a web page.
    setOpenLinks(false);
    connect(this, &QTextBrowser::anchorClicked, this, [](const QUrl& link) {
        if (link.scheme() == "https" || link.scheme() == "http") {
            QDesktopServices::openUrl(link);
        }
    });
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            &QWidget::updateGeometry);
}

QSize LessonText::sizeHint() const {
    return {32 * fontMetrics().averageCharWidth(), qCeil(document()->size().height()) + 6};
}

void LessonText::showMarkdown(const QString& markdown, bool fromTop) {
    if (std::exchange(markdown_, markdown) != markdown || fromTop) {
        const int place = fromTop ? 0 : verticalScrollBar()->value();
        layOut();
        verticalScrollBar()->setValue(place);
    }
}

void LessonText::layOut() {
    // No line ends inside "q = 0.5", or before a unit.
    static const QRegularExpression tight(R"( (?== )|(?<= =) |(?<=[0-9*]) (?=%|kT|nm)|(?<=±|ln|log₁₀) )");
    document()->setLayoutEnabled(false); // or each change below would lay out all the text again
    document()->setMarkdown(QString(markdown_).replace(tight, "\u00A0"),
                            QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                                QTextDocument::MarkdownNoHTML);
    const QRegularExpression& subscript = subscriptPattern();
    QTextCharFormat lowered;
    lowered.setVerticalAlignment(QTextCharFormat::AlignSubScript);
    for (QTextCursor found = document()->find(subscript); !found.isNull(); found = document()->find(subscript, found)) {
        QTextCharFormat format = found.charFormat();
        format.merge(lowered);
        found.insertText(found.selectedText().mid(1), format);
    }
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat spacing;
        spacing.setTopMargin(0);
        spacing.setBottomMargin(fontMetrics().height() * (block.textList() ? 0.4 : 0.7));
        spacing.setLineHeight(108, QTextBlockFormat::ProportionalHeight);
        QTextCursor(block).mergeBlockFormat(spacing);
    }
    document()->setIndentWidth(1.2 * fontMetrics().height());
    document()->setLayoutEnabled(true);
}

void LessonText::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::FontChange) {
        layOut();
    }
}

} // namespace depletion
