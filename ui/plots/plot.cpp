#include "ui/plots/plot.h"

#include "ui/files/saving.h"
#include "ui/plots/plot_canvas.h"

#include <QAction>
#include <QGridLayout>
#include <QMessageBox>
#include <QToolButton>

namespace depletion {

Plot::Plot()
    : canvas_(new PlotCanvas(this, {.zoomChanged = [this] { showZoomState(); },
                                    .clicked = [this](const QPointF& pixel) { clicked(pixel); },
                                    .doubleClicked = [this] { doubleClicked(); }})),
      resetButton_(new QToolButton(canvas_)) {
    setMinimumSize(240, 140);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    setFocusProxy(canvas_);
    canvas_->setAttribute(Qt::WA_NoMousePropagation, false); // or it keeps the request for a menu to itself
    setContextMenuPolicy(Qt::ActionsContextMenu);
    setStatusTip("Scroll or press + and − to zoom, drag or press the arrow keys to move, double-click to reset. "
                 "The context menu exports the plot.");
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(canvas_);

    auto* reset = addAction("&Reset zoom", Qt::Key_Home, this, &Plot::resetZoom);
    reset->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    reset->setToolTip("Let the axes follow the data again (Home)");
    resetButton_->setDefaultAction(reset);
    resetButton_->setAccessibleName("Reset zoom");
    // Beside the label of the x axis, where there is room.
    auto* corner = new QGridLayout(canvas_);
    corner->setContentsMargins(0, 0, 1, 0);
    corner->setSizeConstraint(QLayout::SetNoConstraint);
    corner->addWidget(resetButton_, 0, 0, Qt::AlignBottom | Qt::AlignRight);
    resetButton_->setMaximumHeight(fontMetrics().height() + 5);
    showZoomState();

    addAction("")->setSeparator(true);
    addExport(Format::png, "P&NG");
    addExport(Format::pdf, "&PDF");
    addExport(Format::csv, "&CSV");
}

const Figure& Plot::figure() const {
    return canvas_->figure();
}

int Plot::pointCount() const {
    return figure().pointCount();
}

Span Plot::xRange() const {
    return canvas_->panel().xRange();
}

Span Plot::yRange() const {
    return canvas_->panel().yRange();
}

QPointF Plot::pixelOf(double x, double y) const {
    return canvas_->panel().pixelOf(x, y);
}

QRect Plot::insetArea() const {
    return canvas_->inset() ? canvas_->inset()->rect() : QRect();
}

QString Plot::readoutAt(const QPointF& pixel) const {
    return canvas_->readoutAt(pixel);
}

void Plot::resetZoom() {
    canvas_->resetZoom();
}

std::optional<QString> Plot::exportTo(const QString& path, Format format) {
    QByteArray bytes;
    if (format == Format::csv) {
        bytes = QByteArray::fromStdString(figure().csv());
    } else {
        bytes = format == Format::png ? canvas_->png() : canvas_->pdf();
    }
    return saveBytes(path, bytes);
}

QImage Plot::picture(const QSize& size, double scale, const QPalette& colours) {
    setPalette(colours);
    QImage image = canvas_->picture(size, scale);
    setPalette({});
    return image;
}

QString Plot::fileStem() const {
    const QString stem = QString::fromStdString(figure().title).toLower().replace(QRegularExpression("\\W+"), "-");
    return stem.isEmpty() ? "plot" : stem;
}

void Plot::setFigure(Figure figure) {
    canvas_->setAccessibleName(QString::fromStdString(figure.title));
    canvas_->setAccessibleDescription(QString::fromStdString(figure.yLabel + " against " + figure.xLabel));
    canvas_->setFigure(std::move(figure));
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        rebuild();
    }
    QWidget::changeEvent(event);
}

void Plot::addExport(Format format, const QString& name) {
    addAction("Export as " + name + "…", this,
              [this, format, name] { askAndExport(format, QString(name).remove('&')); });
}

void Plot::askAndExport(Format format, const QString& name) {
    const QString suffix = name.toLower();
    const QString path = askWhereToSave(*this, "Export as " + name, {}, fileStem(), suffix);
    if (const auto failure = path.isEmpty() ? std::nullopt : exportTo(path, format)) {
        QMessageBox message(QMessageBox::Warning, "Export failed", *failure, QMessageBox::Ok, this);
        message.setTextFormat(Qt::PlainText);
        message.exec();
    }
}

void Plot::showZoomState() {
    resetButton_->defaultAction()->setEnabled(canvas_->isZoomed());
    resetButton_->setVisible(canvas_->isZoomed());
}

} // namespace depletion
