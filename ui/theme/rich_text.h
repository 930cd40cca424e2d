#pragma once

#include <QMap>
#include <QString>

#include <string>

class QFont;
class QPainter;
class QPointF;
class QRegularExpression;
class QSizeF;

namespace depletion {

/// In the markup of the engine and of lessons, an underscore after a single letter makes the letters and digits after
/// it a subscript: "N_o", "σ_b", "r_bb", but not "far_gap" or "Two_spheres".
const QRegularExpression& subscriptPattern();

/// HTML for that markup. Everything else is escaped. Give a label Qt::RichText, since the result may hold no tag.
QString richText(const std::string& markup);

/// The same, with real minus signs, for text that is numbers.
QString signedText(const std::string& markup);

/// The same markup where HTML cannot go, as in a table: with those subscripts that Unicode has.
QString plainText(const std::string& markup);

/// A message that names fields by their keys, with their labels in place of those. What it quotes stays as it is.
QString withLabels(const QString& message, const QMap<QString, QString>& labels);

/// With a decimal point in any locale, as the engine writes numbers, and a real minus sign. `format` and `precision`
/// are those of QString::number.
QString numberText(double value, char format = 'g', int precision = 6);

/// The room that one or more lines of HTML take.
QSizeF richTextSize(const QString& html, const QFont& font);

/// Draws HTML in the painter's font and pen colour. Only on the GUI thread, like `richTextSize`.
void drawRichText(QPainter& painter, const QPointF& topLeft, const QString& html);
void drawCentredText(QPainter& painter, const QPointF& centre, const QString& html);

} // namespace depletion
