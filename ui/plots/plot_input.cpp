// How a PlotCanvas answers the mouse, the keys and its window.

#include "ui/plots/plot_canvas.h"

#include <cmath>

namespace depletion {

void PlotCanvas::moveView(const QPointF& shift, const QPointF& factors, const QPointF& pixel) {
    const auto moved = [](const Span& range, double by, double factor, double fixedShare) {
        const double from = range.from + range.length() * (by + fixedShare * (1 - 1 / factor));
        return Span{from, from + range.length() / factor};
    };
    const QRectF area = main_->rect();
    main_->setRanges(moved(main_->xRange(), shift.x(), factors.x(), (pixel.x() - area.left()) / area.width()),
                     moved(main_->yRange(), shift.y(), factors.y(), (area.bottom() - pixel.y()) / area.height()));
    if (!std::exchange(zoomed_, true)) {
        listeners_.zoomChanged();
    }
    placeInset();
    redraw();
}

void PlotCanvas::hover(const std::optional<QPointF>& pixel) {
    pointer_ = pixel;
    layer("overlay")->replot();
}

bool PlotCanvas::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Leave:
        hover({});
        break;
    case QEvent::Paint:
        // QCustomPlot does not notice a move to a screen with another scale factor.
        if (bufferDevicePixelRatio() != devicePixelRatio()) {
            setBufferDevicePixelRatio(devicePixelRatio());
            redraw();
        }
        break;
    case QEvent::Show:
    case QEvent::PaletteChange:
    case QEvent::FontChange:
        refresh();
        break;
    default:
        break;
    }
    return QCustomPlot::event(event);
}

void PlotCanvas::paintEvent(QPaintEvent* event) {
    QCustomPlot::paintEvent(event);
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        QPainter painter(this);
        painter.setPen(QPen(palette().color(QPalette::Highlight), 2));
        painter.drawRect(rect());
    }
}

void PlotCanvas::mousePressEvent(QMouseEvent* event) {
    dragFrom_ = event->position();
    dragged_ = false;
}

void PlotCanvas::mouseMoveEvent(QMouseEvent* event) {
    const QPointF drag = event->position() - dragFrom_;
    if (!event->buttons().testFlag(Qt::LeftButton)) {
        hover(event->position());
    } else if (dragged_ || drag.manhattanLength() >= QApplication::startDragDistance()) {
        dragged_ = true;
        dragFrom_ = event->position();
        pointer_.reset();
        moveView({-drag.x() / main_->width(), drag.y() / main_->height()}, {1, 1}, {});
    }
}

void PlotCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!dragged_ && event->button() == Qt::LeftButton) {
        listeners_.clicked(event->position());
    }
}

void PlotCanvas::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    // The release that follows is no click.
    dragged_ = true;
    listeners_.doubleClicked();
    resetZoom();
}

void PlotCanvas::wheelEvent(QWheelEvent* event) {
    const double factor = std::pow(1.2, 1.0 * event->angleDelta().y() / int{QWheelEvent::DefaultDeltasPerStep});
    // Over the numbers of an axis, only that axis.
    const QPointF pixel = event->position();
    moveView({}, {pixel.x() < main_->left() ? 1 : factor, pixel.y() > main_->bottom() ? 1 : factor}, pixel);
}

void PlotCanvas::keyPressEvent(QKeyEvent* event) {
    const QPointF middle = QRectF(main_->rect()).center();
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        moveView({event->key() == Qt::Key_Left ? -0.1 : 0.1, 0}, {1, 1}, middle);
        break;
    case Qt::Key_Down:
    case Qt::Key_Up:
        moveView({0, event->key() == Qt::Key_Down ? -0.1 : 0.1}, {1, 1}, middle);
        break;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
        moveView({}, {1.25, 1.25}, middle);
        break;
    case Qt::Key_Minus:
        moveView({}, {0.8, 0.8}, middle);
        break;
    default:
        QCustomPlot::keyPressEvent(event);
    }
}

} // namespace depletion
