#pragma once

// The legends and read-outs that the scene and the plots draw on their pictures.

#include <QRectF>
#include <QString>

#include <functional>
#include <vector>

class QFont;
class QPainter;

namespace depletion {

struct Colours;

/// Symbols with their labels, set in rows like words in a paragraph.
class Legend {
public:
    struct Entry {
        QString html;
        /// Draws into the given room. An entry without a symbol is plain text, such as a title.
        std::function<void(QPainter&, const QRectF&)> symbol{};
        double symbolWidth = 18;
    };

    /// Entries beyond `maxRows` give way to a note of how many they are.
    Legend(std::vector<Entry> entries, const QFont& font, double width, int maxRows);

    QSizeF size() const { return size_; }
    /// The text takes the painter's font and pen colour.
    void draw(QPainter& painter, const QPointF& topLeft) const;

private:
    void arrange(const QFont& font, double width);

    std::vector<Entry> entries_;
    std::vector<QPointF> places_;
    double rowHeight_;
    double ink_; ///< symbols grow with a projector's font
    QSizeF size_;
};

/// A framed note near `anchor`, on whichever side keeps it within `bounds`.
void drawCard(QPainter& painter, const QString& html, const QPointF& anchor, const QRectF& bounds,
              const Colours& colours);

} // namespace depletion
