#include "ui/help/manual_view.h"

#include "ui/help/manual.h"

#include <QResizeEvent>
#include <QTextBlock>
#include <QTextTable>

namespace depletion {
namespace {

constexpr int pageMargin = 20;

QList<QTextFragment> fragmentsOf(const QTextDocument& page) {
    QList<QTextFragment> fragments;
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        for (auto part = block.begin(); !part.atEnd(); ++part) {
            fragments << part.fragment();
        }
    }
    return fragments;
}

/// Changes every fragment for which `change` returns true.
void restyle(QTextDocument& page, const std::function<bool(QTextCharFormat&)>& change) {
    // A change may join fragments, so their places are taken first.
    QList<QTextEdit::ExtraSelection> changes;
    for (const QTextFragment& fragment : fragmentsOf(page)) {
        if (QTextCharFormat format = fragment.charFormat(); change(format)) {
            QTextCursor cursor(&page);
            cursor.setPosition(fragment.position());
            cursor.setPosition(fragment.position() + fragment.length(), QTextCursor::KeepAnchor);
            changes.append({cursor, format});
        }
    }
    QTextCursor edit(&page);
    edit.beginEditBlock();
    for (auto& [cursor, format] : changes) {
        cursor.setCharFormat(format);
    }
    edit.endEditBlock();
}

bool isCode(const QTextBlock& block) {
    return block.isValid() && block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

void styleBlock(const QTextBlock& block, const QPalette& palette) {
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() > 0) {
        format.setTopMargin(format.headingLevel() == 1 ? 0 : 22);
        format.setBottomMargin(8);
        QTextCharFormat anchor;
        anchor.setAnchor(true);
        anchor.setAnchorNames({anchorOf(block.text())});
        cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
        cursor.mergeCharFormat(anchor);
    } else if (isCode(block)) {
        format.setBackground(palette.alternateBase());
        format.setNonBreakableLines(false);
        format.setTopMargin(isCode(block.previous()) ? 0 : 8);
        format.setBottomMargin(isCode(block.next()) ? 0 : 8);
    } else if (cursor.currentTable() == nullptr) {
        format.setTopMargin(cursor.currentList() != nullptr ? 4 : 8);
        format.setBottomMargin(format.topMargin());
    }
    cursor.setBlockFormat(format);
}

void styleTable(QTextTable& table, const QPalette& palette) {
    QTextTableFormat format = table.format();
    format.setBorder(1);
    format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setBorderCollapse(true);
    format.setBorderBrush(palette.mid());
    format.setCellPadding(5);
    format.setTopMargin(8);
    format.setBottomMargin(8);
    table.setFormat(format);
}

} // namespace

ManualView::ManualView() {
    setOpenExternalLinks(true);
    // Or fitting the pictures could make the bar come and go for ever.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
    // Back and Forward come here too.
    connect(this, &QTextBrowser::sourceChanged, this, [this](const QUrl& url) {
        decorate();
        fitPictures();
        highlight(sought_);
        scrollToAnchor(url.fragment());
    });
}

QVariant ManualView::loadResource(int type, const QUrl& name) {
    const QVariant resource = QTextBrowser::loadResource(type, name);
    // Qt takes for HTML whatever is not Markdown, such as the licence.
    return type == QTextDocument::HtmlResource ? "<pre>" + resource.toString().toHtmlEscaped() + "</pre>" : resource;
}

void ManualView::decorate() {
    QTextDocument& page = *document();
    page.setDocumentMargin(pageMargin);
    QTextCursor edit(&page);
    edit.beginEditBlock();
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        styleBlock(block, palette());
    }
    for (QTextFrame* frame : page.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            styleTable(*table, palette());
        }
    }
    restyle(page, [this](QTextCharFormat& format) {
        format.setForeground(palette().link());
        return !format.anchorHref().isEmpty();
    });
    edit.endEditBlock();
}

void ManualView::fitPictures() {
    const int room = std::max(100, viewport()->width() - 2 * pageMargin - 4);
    restyle(*document(), [this, room](QTextCharFormat& format) {
        if (!format.isImageFormat()) {
            return false;
        }
        QTextImageFormat picture = format.toImageFormat();
        const QUrl file = document()->baseUrl().resolved(QUrl(picture.name()));
        const QImage original(file.toLocalFile());
        if (original.isNull()) {
            return false;
        }
        const QSize size = original.size().scaled(std::min(room, original.width()), INT_MAX, Qt::KeepAspectRatio);
        // Qt's own scaling would skip pixels, and leave the text in a screenshot ragged.
        document()->addResource(
            QTextDocument::ImageResource, file,
            original.scaled(size * devicePixelRatio(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation));
        picture.setWidth(size.width());
        picture.setHeight(size.height());
        format = picture;
        return true;
    });
}

void ManualView::highlight(const QString& text) {
    sought_ = text;
    QTextCharFormat marker;
    marker.setBackground(QColor(255, 224, 102));
    marker.setForeground(Qt::black);
    QList<ExtraSelection> marks;
    for (QTextCursor found = document()->find(text); !found.isNull(); found = document()->find(text, found)) {
        marks.append({found, marker});
    }
    setExtraSelections(marks);
}

bool ManualView::findNext() {
    return find(sought_);
}

void ManualView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) {
        fitPictures();
    }
}

void ManualView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() == QEvent::PaletteChange) {
        decorate();
    }
}

} // namespace depletion
