#include "ui/plots/panel.h"

#include "ui/theme/rich_text.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace depletion {
namespace {

/// "3 (0.25)"
QStringList ticksOf(const Chart::Companion& companion) {
    QStringList ticks;
    for (const double value : companion.values) {
        ticks << QString("%1 (%2)").arg(ticks.size()).arg(numberText(value, 'g', 2));
    }
    return ticks;
}

std::string axisLabel(const std::string& label, const Chart::Companion& companion) {
    return companion.values.empty() ? label : label + " (" + companion.label + ")";
}

/// The part of a line within a rectangle.
std::optional<QLineF> clipped(const QLineF& line, const QRectF& room) {
    Span kept{0, 1};
    for (const auto& [start, step, low, high] : {std::array{line.x1(), line.dx(), room.left(), room.right()},
                                                 {line.y1(), line.dy(), room.top(), room.bottom()}}) {
        if (step != 0) {
            const auto [enters, leaves] = std::minmax({(low - start) / step, (high - start) / step});
            kept = {std::max(kept.from, enters), std::min(kept.to, leaves)};
        } else if (start < low || start > high) {
            return std::nullopt;
        }
    }
    return kept.length() > 0 ? std::optional(QLineF(line.pointAt(kept.from), line.pointAt(kept.to))) : std::nullopt;
}

/// Qt's SVG has no clipping before 6.7, so in an export the line is cut at the frame.
class FramedGraph : public QCPGraph {
public:
    using QCPGraph::QCPGraph;

protected:
    void drawLinePlot(QCPPainter* painter, const QVector<QPointF>& corners) const override {
        if (!isExporting(*painter)) {
            QCPGraph::drawLinePlot(painter, corners);
            return;
        }
        QPainterPath path;
        for (qsizetype i = 1; i < corners.size(); ++i) {
            if (const std::optional<QLineF> line = clipped({corners[i - 1], corners[i]}, clipRect())) {
                if (path.isEmpty() || path.currentPosition() != line->p1()) {
                    path.moveTo(line->p1());
                }
                path.lineTo(line->p2());
            }
        }
        applyDefaultAntialiasingHint(painter);
        painter->drawPath(path);
    }

    void drawFill(QCPPainter* painter, QVector<QPointF>* corners) const override {
        QVector<QPointF> within = *corners;
        const QRectF room = clipRect();
        for (QPointF& corner : within) {
            corner = {std::clamp(corner.x(), room.left(), room.right()),
                      std::clamp(corner.y(), room.top(), room.bottom())};
        }
        QCPGraph::drawFill(painter, &within);
    }
};

} // namespace

void drawMarker(QPainter& painter, Marker marker, const QPointF& centre, double radius) {
    const auto polygon = [&](std::initializer_list<QPointF> corners) {
        painter.drawPolygon(QTransform(radius, 0, 0, radius, centre.x(), centre.y()).map(QPolygonF(corners)));
    };
    switch (marker) {
    case Marker::none:
        break;
    case Marker::disc:
        painter.drawEllipse(centre, radius, radius);
        break;
    case Marker::square:
        polygon({{-0.85, -0.85}, {0.85, -0.85}, {0.85, 0.85}, {-0.85, 0.85}});
        break;
    case Marker::diamond:
        polygon({{0, -1.2}, {1.2, 0}, {0, 1.2}, {-1.2, 0}});
        break;
    case Marker::triangle:
        polygon({{0, -1.25}, {1.15, 0.8}, {-1.15, 0.8}});
        break;
    }
}

bool isExporting(const QCPPainter& painter) {
    return painter.modes().testFlag(QCPPainter::pmNoCaching);
}

/// Steps of 1, 2 or 5, with the same number of decimals on every label.
class Panel::Ticker : public QCPAxisTicker {
public:
    /// There is no tick below `lowest`. If the whole numbers from 0 have `names`, there is none but at those.
    void setRule(bool whole, double lowest, QStringList names) {
        whole_ = whole || !names.isEmpty();
        lowest_ = lowest;
        names_ = std::move(names);
    }

protected:
    double getTickStep(const QCPRange& range) override {
        const double wanted = std::max(range.size() / tickCount(), whole_ ? 1.0 : 0.0);
        double power = 1;
        step_ = pickClosest(getMantissa(wanted, &power), {1, 2, 5, 10}) * power;
        largest_ = std::max(std::abs(range.lower), std::abs(range.upper));
        return step_;
    }

    int getSubTickCount(double /*tickStep*/) override { return 0; }

    QVector<double> createTickVector(double step, const QCPRange& range) override {
        QVector<double> ticks = QCPAxisTicker::createTickVector(step, range);
        ticks.removeIf([this](double tick) {
            return tick < lowest_ || (!names_.isEmpty() && (tick < 0 || qRound(tick) >= names_.size()));
        });
        return ticks;
    }

    QString getTickLabel(double tick, const QLocale& /*locale*/, QChar /*format*/, int /*precision*/) override {
        if (!names_.isEmpty()) {
            return names_.value(qRound(tick));
        }
        // Sweeps run into the millions.
        const int thousands =
            largest_ >= 1e4 && step_ >= 100 ? std::min(static_cast<int>(std::log10(largest_) / 3), 4) : 0;
        const double unit = std::pow(1e3, thousands);
        const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step_ / unit) - 1e-6)));
        if (thousands == 0) {
            return numberText(tick, 'f', decimals);
        }
        return tick == 0 ? "0" : numberText(tick / unit, 'f', decimals) + " kMGT"[thousands];
    }

private:
    bool whole_ = false;
    double lowest_ = 0;
    QStringList names_;
    double step_ = 1;
    double largest_ = 1;
};

/// What lies over the curves. QCustomPlot has neither subscripts nor a colour for each marker.
class Panel::Foreground : public QCPLayerable {
public:
    explicit Foreground(Panel* panel)
        : QCPLayerable(panel->parentPlot(), panel->layerName("legend"), panel), panel_(panel) {}

protected:
    void applyDefaultAntialiasingHint(QCPPainter* painter) const override { painter->setAntialiasing(true); }

    void draw(QCPPainter* painter) override {
        painter->setFont(parentPlot()->font());
        if (panel_->role_ == Role::main) {
            panel_->drawAxisLabels(*painter);
            panel_->drawGuides(*painter);
            panel_->drawLabels(*painter);
        }
        panel_->drawErrorBars(*painter);
        panel_->drawMarkers(*painter);
        panel_->drawGap(*painter);
    }

private:
    Panel* panel_;
};

Panel::Panel(QCustomPlot* plot, Role role, const Figure& figure, const Colours& colours)
    : QCPAxisRect(plot), role_(role), figure_(figure), colours_(colours), x_(axis(QCPAxis::atBottom)),
      y_(axis(QCPAxis::atLeft)), xTicker_(new Ticker), yTicker_(new Ticker) {
    if (role == Role::inset) {
        for (const char* name : {"background", "grid", "main", "axes", "legend"}) {
            plot->addLayer(layerName(name), plot->layer("overlay"), QCustomPlot::limBelow);
        }
    }
    setLayer(layerName("background"));
    for (QCPAxis* each : axes()) {
        each->setLayer(layerName("axes"));
        each->grid()->setLayer(layerName("grid"));
        each->setVisible(true);
        each->setTicks(each == x_ || each == y_);
        each->setPadding(0);
    }
    x_->setTicker(xTicker_);
    y_->setTicker(yTicker_);
    setMinimumMargins({});
    setMinimumSize(20, 20);
    new Foreground(this); // owned by the plot
}

QString Panel::layerName(const char* name) const {
    return QString(role_ == Role::inset ? "inset " : "") + name;
}

void Panel::refresh() {
    styleAxes();
    fillCurves();
}

void Panel::styleAxes() {
    QFont font = parentPlot()->font();
    font.setPointSizeF(QFontInfo(font).pointSizeF() * (role_ == Role::main ? 0.92 : 0.8));
    for (QCPAxis* each : axes()) {
        each->setBasePen(QPen(colours_.mutedText, 0));
        each->setTickPen(QPen(colours_.mutedText, 0));
        each->setTickLength(3);
        each->setTickLabelFont(font);
        each->setTickLabelColor(colours_.text);
        each->setTickLabelPadding(role_ == Role::main ? 3 : 2);
        // Numbers on an empty chart would mean nothing.
        each->setTickLabels(figure_.pointCount() > 0 || figure_.xRange.has_value());
        each->grid()->setPen(QPen(colours_.grid, 0));
        each->grid()->setZeroLinePen(Qt::NoPen);
    }
    if (figure_.zeroLine) {
        y_->grid()->setZeroLinePen(QPen(colours_.mutedText, 0));
    }
    // Only estimates may be negative where no point is.
    const auto lowestOf = [this](const std::optional<Span>& data) {
        return !figure_.estimates && data && data->from >= 0 ? 0 : -std::numeric_limits<double>::infinity();
    };
    const std::optional<Span> x = figure_.xExtent();
    QStringList xNames = ticksOf(figure_.xCompanion);
    std::ranges::transform(figure_.xNames, std::back_inserter(xNames), plainText);
    xTicker_->setRule(figure_.counts(&Figure::Point::x), lowestOf(x), xNames);
    yTicker_->setRule(figure_.counts(&Figure::Point::y), lowestOf(x ? figure_.yExtent(*x) : x),
                      ticksOf(figure_.yCompanion));
}

void Panel::fillCurves() {
    const std::vector<const Figure::Curve*> layers = figure_.layers();
    for (; graphs_.size() > layers.size(); graphs_.pop_back()) {
        parentPlot()->removeGraph(graphs_.back());
    }
    while (graphs_.size() < layers.size()) {
        graphs_.emplace_back(new FramedGraph(x_, y_))->setLayer(layerName("main"));
    }
    // Segment by segment is many times faster than one wide antialiased path, but it would break up dashes.
    parentPlot()->setPlottingHint(QCP::phFastPolylines, figure_.backdrops.empty());
    for (std::size_t i = 0; i < graphs_.size(); ++i) {
        fillCurve(*layers[i], *graphs_[i]);
    }
}

void Panel::fillCurve(const Figure::Curve& curve, QCPGraph& graph) const {
    QVector<QCPGraphData> data;
    data.reserve(static_cast<qsizetype>(curve.points.size()));
    for (const Figure::Point& point : curve.points) {
        data.append({point.x, point.y});
    }
    graph.data()->set(data, figure_.estimates);
    // QCustomPlot draws a width of exactly 1 as one device pixel. That is fast, and suits the many curves of a
    // family, but a few would look faint on a fine screen.
    const bool thicken = curve.width == 1 && graphs_.size() <= 4 && parentPlot()->devicePixelRatio() > 1;
    const double ink = inkScale(parentPlot()->font());
    graph.setPen(QPen(curve.colour, ink * (thicken ? 1.01 : curve.width), curve.dashes));
    graph.setLineStyle(curve.filled ? QCPGraph::lsStepCenter : QCPGraph::lsLine);
    graph.setBrush(curve.filled ? QBrush(translucent(curve.colour, 0.45)) : QBrush());
}

Span Panel::xRange() const {
    return {x_->range().lower, x_->range().upper};
}

Span Panel::yRange() const {
    return {y_->range().lower, y_->range().upper};
}

void Panel::setRanges(const Span& x, const Span& y) {
    x_->setRange(x.from, x.to);
    y_->setRange(y.from, y.to);
}

QPointF Panel::pixelOf(double x, double y) const {
    return {x_->coordToPixel(x), y_->coordToPixel(y)};
}

void Panel::update(UpdatePhase phase) {
    if (phase == upPreparation) {
        // Ticks are chosen before the layout is known, so go by the size of the whole plot.
        const QSizeF size = QSizeF(parentPlot()->viewport().size()) * (role_ == Role::main ? 1 : 0.45);
        const double line = QFontMetricsF(parentPlot()->font()).height();
        const int ticks =
            std::clamp(static_cast<int>(size.width() / ((figure_.xCompanion.values.empty() ? 5 : 7) * line)), 3, 8);
        xTicker_->setTickCount(std::max(ticks, std::min(12, static_cast<int>(figure_.xNames.size()))));
        yTicker_->setTickCount(
            std::clamp(static_cast<int>(size.height() / (2.9 * line)), role_ == Role::main ? 3 : 1, 7));
    }
    QCPAxisRect::update(phase);
}

int Panel::calculateAutoMargin(QCP::MarginSide side) {
    const int ticks = QCPAxisRect::calculateAutoMargin(side);
    if (role_ == Role::inset) {
        return ticks + (side == QCP::msBottom ? 0 : 4);
    }
    const QFontMetrics metrics(parentPlot()->font());
    switch (side) {
    case QCP::msLeft:
        // The same for most labels, so that stacked plots line up and the frame keeps still.
        return std::max(ticks, metrics.horizontalAdvance("−400") + 3) + metrics.height() + 8;
    case QCP::msBottom:
        return 2 * metrics.height() + 7;
    case QCP::msRight:
        return metrics.height();
    default:
        return 3;
    }
}

void Panel::draw(QCPPainter* painter) {
    if (role_ == Role::inset) {
        painter->fillRect(outerRect(), colours_.background);
        return;
    }
    painter->setClipRect(rect());
    if (figure_.markedX && !isExporting(*painter)) {
        const double x = x_->coordToPixel(*figure_.markedX);
        painter->fillRect(QRectF(x - 6, top(), 12, height()), translucent(colours_.selection, 0.18));
    }
}

void Panel::drawGuides(QPainter& painter) const {
    for (const Figure::Guide& guide : figure_.guides) {
        if (!yRange().contains(guide.y)) {
            continue;
        }
        const double y = std::round(y_->coordToPixel(guide.y));
        painter.setPen(QPen(colours_.mutedText, inkScale(parentPlot()->font()), Qt::DashLine));
        painter.drawLine(QLineF(left(), y, right(), y));
        painter.setFont(x_->tickLabelFont());
        const QString html = richText(guide.label);
        QRectF room({}, richTextSize(html, painter.font()));
        room.moveBottomLeft({left() + 7.0, y - 1});
        // On the side away from the data, if it fits there.
        const bool betterBelow = y > rect().center().y() && y + room.height() < bottom() - 2;
        if (betterBelow || room.top() < top() - 2) {
            room.moveTop(y + 1);
        }
        painter.fillRect(room.adjusted(-2, 0, 2, 0) & rect().adjusted(1, 1, 0, 0),
                         translucent(colours_.background, 0.8));
        painter.setPen(colours_.text);
        drawRichText(painter, room.topLeft(), html);
    }
}

void Panel::drawLabels(QPainter& painter) const {
    painter.setFont(x_->tickLabelFont());
    painter.setPen(colours_.mutedText);
    for (const auto& [text, x, y] : figure_.labels) {
        if (xRange().contains(x) && yRange().contains(y)) {
            drawCentredText(painter, pixelOf(x, y), richText(text));
        }
    }
}

void Panel::drawErrorBars(QPainter& painter) const {
    const double ink = inkScale(parentPlot()->font());
    for (const Figure::Curve& curve : figure_.curves) {
        const QPointF whisker(curve.points.size() > 100 ? 0 : 3 * ink, 0);
        QList<QLineF> lines;
        for (const Figure::Point& point : curve.points) {
            if (point.error) {
                const QLineF bar(pixelOf(point.x, point.y - *point.error), pixelOf(point.x, point.y + *point.error));
                for (const QLineF& line : {bar, QLineF(bar.p1() - whisker, bar.p1() + whisker),
                                           QLineF(bar.p2() - whisker, bar.p2() + whisker)}) {
                    if (const std::optional<QLineF> seen = clipped(line, rect())) {
                        lines << *seen;
                    }
                }
            }
        }
        painter.setPen(QPen(curve.colour, 1.01 * ink, Qt::SolidLine, Qt::FlatCap));
        painter.drawLines(lines);
    }
}

/// A bracket on the side of the points where the curves are not, and its label above.
void Panel::drawGap(QPainter& painter) const {
    const std::optional<Chart::Gap>& gap = figure_.gap;
    if (!gap || !marksGap_ || !xRange().contains(gap->x) || !yRange().contains(gap->y.from) ||
        !yRange().contains(gap->y.to)) {
        return;
    }
    const double ink = inkScale(parentPlot()->font());
    const QLineF ends(pixelOf(gap->x, gap->y.from), pixelOf(gap->x, gap->y.to));
    const bool onLeft = ends.x1() < rect().center().x();
    const QPointF outward(ink * (onLeft ? -4 : 4), 0);
    painter.setPen(QPen(colours_.selection, 1.6 * ink, Qt::SolidLine, Qt::FlatCap, Qt::MiterJoin));
    painter.drawPolyline(
        QPolygonF({ends.p1() + outward, ends.p1() + 2 * outward, ends.p2() + 2 * outward, ends.p2() + outward}));
    const QString html = "<b>" + richText(gap->label) + "</b>";
    painter.setFont(x_->tickLabelFont());
    const QSizeF size = richTextSize(html, painter.font());
    const QPointF corner(onLeft ? left() + 4 : right() - 3 - size.width(), top() + 2);
    painter.fillRect(QRectF(corner, size), translucent(colours_.background, 0.8));
    drawRichText(painter, corner, html);
}

void Panel::drawMarkers(QPainter& painter) const {
    painter.setClipRect(rect());
    const auto isVisible = [this](const Figure::Point& point) {
        return xRange().contains(point.x) && yRange().contains(point.y);
    };
    const double ink = inkScale(parentPlot()->font());
    for (const Figure::Curve& curve : figure_.curves) {
        // A lone point has no line, and the few points of a close-up deserve to be seen as points.
        const bool needsOne = curve.points.size() == 1 || (role_ == Role::inset && curve.width > 1);
        const Marker marker = curve.marker == Marker::none && needsOne ? Marker::disc : curve.marker;
        if (marker == Marker::none) {
            continue;
        }
        // Crowded markers shrink, so that they do not hide the error bars.
        const double room = width() / static_cast<double>(curve.points.size() + 1);
        const double radius =
            ink * (figure_.estimates ? std::clamp(0.26 * room / ink, 2.0, 1.6 + 1.6 * curve.width) : 2.3);
        for (const Figure::Point& point : curve.points | std::views::filter(isVisible)) {
            const QColor colour = point.colour.isValid() ? point.colour : curve.colour;
            painter.setPen(QPen(colour, 1.3));
            painter.setBrush(figure_.estimates && !point.error ? colours_.background : colour);
            drawMarker(painter, marker, pixelOf(point.x, point.y), radius);
        }
    }
    if (figure_.rider) {
        painter.setPen(QPen(colours_.background, 2 * ink));
        painter.setBrush(colours_.selection);
        drawMarker(painter, Marker::disc, pixelOf(figure_.rider->x, figure_.rider->y), 7 * ink);
    }
}

void Panel::drawAxisLabels(QPainter& painter) const {
    const auto drawCentred = [&](const std::string& markup, const QPointF& centre, double angle) {
        painter.save();
        painter.translate(centre);
        painter.rotate(angle);
        drawCentredText(painter, {}, richText(markup));
        painter.restore();
    };
    const double half = QFontMetricsF(painter.font()).height() / 2;
    const QPointF middle = QRectF(rect()).center();
    painter.setPen(colours_.text);
    drawCentred(axisLabel(figure_.xLabel, figure_.xCompanion), {middle.x(), outerRect().bottom() - half - 3}, 0);
    drawCentred(axisLabel(figure_.yLabel, figure_.yCompanion), {outerRect().left() + half + 4, middle.y()}, -90);
    if (figure_.pointCount() == 0) {
        painter.setPen(colours_.mutedText);
        // Theories of W leave the lower right free.
        const bool free = figure_.backdrops.empty();
        const double indent = free ? 0 : 0.16 * width();
        const QRectF room(left() + indent, top() + (free ? 0 : 0.6 * height()), width() - indent,
                          (free ? 0.6 : 0.4) * height());
        painter.drawText(room, Qt::AlignCenter | Qt::TextWordWrap | Qt::TextDontClip, plainText(figure_.hint));
    }
}

} // namespace depletion
