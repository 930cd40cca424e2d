#pragma once

#include "ui/plots/panel.h"

#include <functional>

namespace depletion {

/// Shows a figure: its title and legend, its panels, the value under the pointer, and zoom by mouse and keys.
class PlotCanvas : public QCustomPlot {
public:
    struct Listeners {
        std::function<void()> zoomChanged;
        std::function<void(const QPointF& pixel)> clicked;
        std::function<void()> doubleClicked;
    };

    PlotCanvas(QWidget* parent, Listeners listeners);

    void setFigure(Figure figure);
    const Figure& figure() const { return figure_; }
    const Panel& panel() const { return *main_; }
    /// Null if none is shown.
    const Panel* inset() const { return inset_->visible() ? inset_ : nullptr; }

    bool isZoomed() const { return zoomed_; }
    void resetZoom();

    /// HTML on the point nearest to a pixel, or nothing if none is near.
    QString readoutAt(const QPointF& pixel) const;

    /// What an export has in place of the title. The first is HTML.
    struct Heading {
        QString title;
        std::string state;
    };
    /// The figure as it is zoomed now, on a device of this size, with all `scale` times as large as on the screen.
    void paintOn(QPaintDevice& device, const QSizeF& size, double scale, const Heading& heading);

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Header;
    class Hover;
    struct Hit {
        const Figure::Curve* curve;
        const Figure::Point* point;
        QPointF pixel;
    };

    void refresh();
    void followData();
    void placeInset();
    void redraw();
    /// Shifts the view by shares of its size, then shrinks it about a pixel.
    void moveView(const QPointF& shift, const QPointF& factors, const QPointF& pixel);
    void hover(const std::optional<QPointF>& pixel);
    std::optional<Hit> hitAt(const QPointF& pixel) const;

    Listeners listeners_;
    Figure figure_;
    std::optional<Heading> heading_;
    Colours colours_;
    Panel* main_ = nullptr;
    Panel* inset_ = nullptr;

    bool zoomed_ = false;
    std::optional<Span> yRange_;
    std::optional<Span> insetYRange_;
    std::size_t insetPlace_ = 0;

    std::optional<QPointF> pointer_;
    QPointF dragFrom_;
    bool dragged_ = false;
};

} // namespace depletion
