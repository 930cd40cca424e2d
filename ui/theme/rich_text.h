#pragma once

#include <QString>

#include <string>

class QFont;
class QPainter;
class QPointF;
class QSizeF;

namespace depletion {

/// HTML for the engine's markup, in which an underscore makes the letters and digits after it a subscript: "N_o",
/// "σ_b", "r_bb". Everything else is escaped. Give a label Qt::RichText, since the result may hold no tag.
QString richText(const std::string& markup);

/// The room that one or more lines of HTML take.
QSizeF richTextSize(const QString& html, const QFont& font);

/// Draws HTML in the painter's font and pen colour.
void drawRichText(QPainter& painter, const QPointF& topLeft, const QString& html);

} // namespace depletion
