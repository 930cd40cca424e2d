#pragma once

#include "ui/plots/figure.h"

#include <QWidget>

class QToolButton;

namespace depletion {

class PlotCanvas;
struct System;

/// What all plots share: zoom, hover values, and a context menu of the widget's actions, with the exports.
class Plot : public QWidget {
    Q_OBJECT

public:
    enum class Format { png, pdf, csv };

    Plot();

    const Figure& figure() const;
    /// The number of data points, over all curves.
    int pointCount() const;

    Span xRange() const;
    Span yRange() const;
    /// Where a point of the main axes appears.
    QPointF pixelOf(double x, double y) const;
    /// The frame of the close-up, or an empty rectangle while there is none.
    QRect insetArea() const;
    /// The HTML that is shown when the pointer is at this pixel.
    QString readoutAt(const QPointF& pixel) const;

    /// Lets the axes follow the data again.
    void resetZoom();

    /// Returns what went wrong, as a sentence, or nothing. A file that is already there survives a failure.
    [[nodiscard]] std::optional<QString> exportTo(const QString& path, Format format);
    /// Laid out for `size`, with `scale` times as many pixels each way.
    QImage picture(const QSize& size, double scale, const QPalette& colours);
    /// What its exports are of.
    void setState(const std::string& state);
    /// A name for its file.
    QString fileStem() const;

protected:
    void setFigure(Figure figure);
    /// Call `setFigure` again, in the colours of the new palette.
    virtual void rebuild() = 0;
    virtual void clicked(const QPointF& /*pixel*/) {}
    virtual void doubleClicked() {}

    void changeEvent(QEvent* event) override;

private:
    void addExport(Format format, const QString& name);
    void askAndExport(Format format, const QString& name);
    void showZoomState();

    PlotCanvas* canvas_;
    QToolButton* resetButton_;
};

/// For the exports of every plot in `holder`. Without `bodies` only the solvent is named.
void nameState(const QWidget& holder, const System& system, bool bodies = true);

} // namespace depletion
