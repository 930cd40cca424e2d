#include "ui/export/report_page.h"

#include "engine/store/results_file.h"
#include "ui/theme/rich_text.h"

#include <QAbstractTextDocumentLayout>
#include <QApplication>
#include <QBuffer>
#include <QDate>
#include <QPainter>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QTextDocument>

namespace depletion {
namespace {

constexpr int dotsPerInch = 96;
constexpr std::size_t rowsPerBlock = 28;
constexpr std::size_t mostColumns = 9;

QString verbatim(const QString& text) {
    return text.left(200).toHtmlEscaped();
}

/// As the form would show it.
QString valueText(const SettingSpec& spec, const SettingValue& value) {
    if (const auto* rows = std::get_if<std::vector<double>>(&value); rows && spec.kind == SettingKind::table) {
        return QObject::tr("%1 rows").arg(rows->size() / 2);
    }
    const std::string typed = formatSetting(value);
    const auto choice = std::ranges::find(spec.choices, typed, &SettingChoice::name);
    const QString text = QString::fromStdString(choice == spec.choices.end() ? typed : choice->label);
    static const QRegularExpression range("([^:,]+):([^:,]+):([^:,]+)");
    const QString inWords = QString(text)
                                .replace(range, QObject::tr("from %1 to %2 in steps of %3").arg("\\1", "\\2", "\\3"))
                                .replace(',', ", ");
    return verbatim(inWords.size() > 70 ? inWords.left(69) + "…" : inWords) +
           (spec.unit.empty() ? "" : richText(" " + spec.unit));
}

QString settingsHtml(const Request& settings) {
    QStringList sentences;
    for (const SettingSpec& spec : settingTable()) {
        if (isGiven(settings, spec.key)) {
            sentences << QString("%1: %2.").arg(richText(spec.label), valueText(spec, settings.at(spec.key)));
        }
    }
    return sentences.join(" ");
}

QString headHtml(const ReportContents& contents) {
    QStringList byline{verbatim(contents.author), verbatim(contents.occasion),
                       QDate::currentDate().toString(Qt::ISODate)};
    byline.removeAll({});
    QString html = QString("<h2>%1</h2><p>%2</p>").arg(richText(contents.handout.title), byline.join(" · "));
    const auto add = [&html](const QString& title, const QString& text) {
        html += QString("<p style='white-space:pre-wrap'><b>%1</b><br>%2</p>").arg(title, text);
    };
    if (!contents.question.isEmpty()) {
        QTextDocument question;
        question.setMarkdown(contents.question, QTextDocument::MarkdownNoHTML);
        add(QObject::tr("Question"), richText(question.toPlainText().toStdString()));
        add(QObject::tr("Answer"),
            contents.answer.isEmpty() ? QString("<br>").repeated(5) : contents.answer.toHtmlEscaped());
    }
    add(QObject::tr("Settings"), settingsHtml(contents.handout.settings));
    return html;
}

/// In blocks side by side, if it is long.
QString tableHtml(const Handout& handout) {
    const std::size_t all = handout.rows.size();
    const std::size_t mostBlocks =
        std::max<std::size_t>(1, mostColumns / std::max<std::size_t>(1, handout.columns.size()));
    const std::size_t stride =
        std::max<std::size_t>(1, (all + mostBlocks * rowsPerBlock - 1) / (mostBlocks * rowsPerBlock));
    const std::size_t kept = (all + stride - 1) / stride;
    const std::size_t blocks = std::clamp<std::size_t>((kept + 11) / 12, 1, mostBlocks);
    const std::size_t height = (kept + blocks - 1) / blocks;
    const auto cells = [](const std::vector<std::string>& row, const QString& tag) {
        QString html;
        for (const std::string& cell : row) {
            html +=
                QString("<%1 align='right' style='white-space:nowrap'>&nbsp;&nbsp;%2</%1>").arg(tag, signedText(cell));
        }
        return html + "<td>&nbsp;&nbsp;&nbsp;</td>";
    };
    QString html = "<p>" + signedText(handout.remark);
    if (stride > 1) {
        html +=
            QObject::tr(" The table has one in %1 of the %2 rows; the CSV export has them all.").arg(stride).arg(all);
    }
    html += "</p><table cellspacing='0' cellpadding='1'><tr bgcolor='#e6e9ed'>" +
            cells(handout.columns, "th").repeated(static_cast<int>(blocks));
    for (std::size_t line = 0; line < height; ++line) {
        html += line % 2 == 0 ? "</tr><tr>" : "</tr><tr bgcolor='#f5f6f8'>";
        for (std::size_t row = line; row < kept; row += height) {
            html += cells(handout.rows[row * stride], "td");
        }
    }
    return html + "</tr></table>";
}

/// Smaller, if that is what it takes to fit. Returns the height that it took.
double drawHtml(QPainter& painter, const QRectF& room, const QString& html) {
    QFont font = QApplication::font();
    font.setPixelSize(12);
    QTextDocument document;
    document.setDefaultFont(font);
    document.setUseDesignMetrics(true);
    document.setDocumentMargin(0);
    document.setHtml(html);
    document.setTextWidth(room.width());
    const double scale =
        std::min({1.0, room.height() / document.size().height(), room.width() / document.size().width()});
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, Qt::black);
    painter.save();
    painter.translate(room.topLeft());
    painter.scale(scale, scale);
    document.documentLayout()->draw(&painter, context);
    painter.restore();
    return scale * document.size().height();
}

} // namespace

QByteArray reportPdf(const ReportContents& contents) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setCreator("Depletion Lab");
    writer.setTitle(plainText(contents.handout.title));
    writer.setResolution(dotsPerInch);
    writer.setPageSize(QPageSize(QPageSize::A4));
    writer.setPageMargins({18, 16, 18, 14}, QPageLayout::Millimeter);

    QPainter painter(&writer);
    painter.setRenderHint(QPainter::LosslessImageRendering);
    constexpr double gap = 14;
    QRectF room(0, 0, writer.width(), writer.height() - 2 * gap);
    drawHtml(painter, {room.bottomLeft() + QPointF(0, gap), QSizeF(room.width(), gap)},
             QString("<span style='color:#666'>Depletion Lab %1</span>").arg(QString::fromStdString(version())));
    room.setTop(drawHtml(painter, {room.topLeft(), QSizeF(room.width(), room.height() / 2)}, headHtml(contents)) + gap);
    const double width = (room.width() - gap) / 2;
    double height = 0;
    for (const auto& [picture, left] : {std::pair(contents.scene, 0.0), std::pair(contents.plot, width + gap)}) {
        if (!picture.isNull()) {
            height = width * picture.height() / picture.width();
            painter.drawImage(QRectF(left, room.top(), width, height), picture);
        }
    }
    room.setTop(room.top() + height + gap);
    drawHtml(painter, room, tableHtml(contents.handout));
    painter.end();
    return buffer.data();
}

} // namespace depletion
