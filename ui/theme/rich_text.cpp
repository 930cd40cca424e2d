#include "ui/theme/rich_text.h"

#include <QAbstractTextDocumentLayout>
#include <QCache>
#include <QCoreApplication>
#include <QPainter>
#include <QRegularExpression>
#include <QTextDocument>

namespace depletion {
namespace {

/// Parsing HTML costs more than drawing it, and live views draw the same few labels again and again.
QTextDocument& laidOut(const QString& html, const QFont& font) {
    static QCache<std::pair<QString, QFont>, QTextDocument> cache(200);
    // Fonts must not outlive the application.
    [[maybe_unused]] static const bool clearedAtExit = (qAddPostRoutine([] { cache.clear(); }), true);

    const std::pair key(html, font);
    if (!cache.contains(key)) {
        auto* document = new QTextDocument;
        document->setDocumentMargin(0);
        document->setDefaultFont(font);
        // Unhinted widths stay right when a picture is scaled for export.
        document->setUseDesignMetrics(true);
        document->setHtml(html);
        cache.insert(key, document);
    }
    return *cache.object(key);
}

} // namespace

const QRegularExpression& subscriptPattern() {
    static const QRegularExpression pattern(R"((?<=\p{L})(?<![^\P{L}\p{Greek}]{2})_([\p{L}\p{Nd}]+))");
    return pattern;
}

QString richText(const std::string& markup) {
    return QString::fromStdString(markup).toHtmlEscaped().replace(subscriptPattern(), "<sub>\\1</sub>");
}

QString signedText(const std::string& markup) {
    return richText(markup).replace('-', QChar(u'−'));
}

QString plainText(const std::string& markup) {
    static const QHash<QString, QString> lowered{{"s", "ₛ"}, {"o", "ₒ"}, {"b", "b"}, {"bb", "bb"}};
    const QString text = QString::fromStdString(markup);
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : subscriptPattern().globalMatch(text)) {
        plain += text.sliced(done, match.capturedStart() - done) + lowered.value(match.captured(1), match.captured());
        done = match.capturedEnd();
    }
    return plain + text.sliced(done);
}

QString withLabels(const QString& message, const QMap<QString, QString>& labels) {
    // Many keys are plain words too. Those stand for a field only where something is demanded of them.
    static const QRegularExpression pattern(
        R"("[^"]*"|(?<![\w/.-])(?:[a-z]+(?:[-_][a-z]+)+(?![\w/-]|\.\w)|eta\b|(?<=range of |needs )[a-z]+|[a-z]+(?= (?:must|may|needs|too)\b)))");
    QString text;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(message)) {
        QString label = labels.value(match.captured(), match.captured());
        if (label.startsWith("Or ")) {
            label = label[3].toUpper() + label.sliced(4);
        }
        text += message.sliced(done, match.capturedStart() - done) + label;
        done = match.capturedEnd();
    }
    return text + message.sliced(done);
}

QString numberText(double value, char format, int precision) {
    QString text = QString::number(value, format, precision);
    if (text.startsWith('-') && text.toDouble() == 0) {
        text.remove(0, 1);
    }
    return text.replace('-', QChar(0x2212));
}

QSizeF richTextSize(const QString& html, const QFont& font) {
    return laidOut(html, font).size();
}

void drawRichText(QPainter& painter, const QPointF& topLeft, const QString& html) {
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, painter.pen().color());
    painter.save();
    painter.translate(topLeft);
    laidOut(html, painter.font()).documentLayout()->draw(&painter, context);
    painter.restore();
}

void drawCentredText(QPainter& painter, const QPointF& centre, const QString& html) {
    const QSizeF size = richTextSize(html, painter.font());
    drawRichText(painter, centre - QPointF(size.width(), size.height()) / 2, html);
}

} // namespace depletion
