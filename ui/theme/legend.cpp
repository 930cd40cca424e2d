#include "ui/theme/legend.h"

#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"

#include <QObject>
#include <QPainter>

#include <algorithm>

namespace depletion {
namespace {

double textIndent(const Legend::Entry& entry) {
    return entry.symbol ? entry.symbolWidth + 4 : 0;
}

} // namespace

Legend::Legend(std::vector<Entry> entries, const QFont& font, double width, int maxRows)
    : entries_(std::move(entries)), rowHeight_(QFontMetricsF(font).height() + 2), ink_(std::min(inkScale(font), 1.8)) {
    const std::size_t all = entries_.size();
    arrange(font, width);
    for (std::size_t kept = all - 1; size_.height() > (maxRows + 0.5) * rowHeight_ && kept > 0; --kept) {
        entries_.resize(kept);
        entries_.push_back({QObject::tr("and %1 more").arg(all - kept)});
        arrange(font, width);
    }
}

void Legend::arrange(const QFont& font, double width) {
    constexpr double spacing = 12;
    places_.clear();
    size_ = {0, 0};
    QPointF next;
    for (const Entry& entry : entries_) {
        const double entryWidth = ink_ * textIndent(entry) + richTextSize(entry.html, font).width();
        if (next.x() > 0 && next.x() + entryWidth > width) {
            next = {0, next.y() + rowHeight_};
        }
        places_.push_back(next);
        size_ = size_.expandedTo({next.x() + entryWidth, next.y() + rowHeight_});
        next.rx() += entryWidth + spacing;
    }
}

void Legend::draw(QPainter& painter, const QPointF& topLeft) const {
    for (std::size_t i = 0; i < entries_.size(); ++i) {
        const Entry& entry = entries_[i];
        const QPointF place = topLeft + places_[i];
        if (entry.symbol) {
            painter.save();
            painter.setRenderHint(QPainter::Antialiasing);
            painter.translate(place);
            painter.scale(ink_, ink_);
            entry.symbol(painter, {0, 0, entry.symbolWidth, (rowHeight_ - 2) / ink_});
            painter.restore();
        }
        drawRichText(painter, place + QPointF(ink_ * textIndent(entry), 0), entry.html);
    }
}

void drawCard(QPainter& painter, const QString& html, const QPointF& anchor, const QRectF& bounds,
              const Colours& colours) {
    constexpr double offset = 12;
    const QPointF padding(7, 4);
    QRectF card(anchor + QPointF(offset, offset),
                richTextSize(html, painter.font()) + 2 * QSizeF(padding.x(), padding.y()));
    if (card.right() > bounds.right()) {
        card.moveLeft(std::max(bounds.left(), anchor.x() - offset - card.width()));
    }
    if (card.bottom() > bounds.bottom()) {
        card.moveTop(std::max(bounds.top(), anchor.y() - offset - card.height()));
    }
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(colours.mutedText);
    painter.setBrush(translucent(colours.background, 0.95));
    painter.drawRoundedRect(card, 4, 4);
    painter.setPen(colours.text);
    drawRichText(painter, card.topLeft() + padding, html);
    painter.restore();
}

} // namespace depletion
