#include "ui/plots/plot.h"

#include "engine/model/system.h"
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
    setStatusTip(tr("Scroll or press + and − to zoom, drag or press the arrow keys to move, double-click to reset. "
                    "The context menu exports the plot."));
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(canvas_);

    auto* reset = addAction(tr("&Reset zoom"), Qt::Key_Home, this, &Plot::resetZoom);
    reset->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    reset->setToolTip(tr("Let the axes follow the data again (Home)"));
    resetButton_->setDefaultAction(reset);
    resetButton_->setAccessibleName(tr("Reset zoom"));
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

void Plot::setState(const std::string& state) {
    canvas_->setState(state);
}

QString Plot::fileStem() const {
    const QString stem = QString::fromStdString(figure().title).toLower().replace(QRegularExpression("\\W+"), "-");
    return stem.isEmpty() ? "plot" : stem;
}

void Plot::setFigure(Figure figure) {
    canvas_->setAccessibleName(QString::fromStdString(figure.title));
    canvas_->setAccessibleDescription(tr("%1 against %2").arg(figure.yLabel.c_str(), figure.xLabel.c_str()));
    canvas_->setFigure(std::move(figure));
}

void Plot::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) {
        rebuild();
    }
    QWidget::changeEvent(event);
}

void Plot::addExport(Format format, const QString& name) {
    addAction(tr("Export as %1…").arg(name), this,
              [this, format, name] { askAndExport(format, QString(name).remove('&')); });
}

void Plot::askAndExport(Format format, const QString& name) {
    const QString suffix = name.toLower();
    const QString path = askWhereToSave(*this, tr("Export as %1").arg(name), {}, fileStem(), suffix);
    if (const auto failure = path.isEmpty() ? std::nullopt : exportTo(path, format)) {
        QMessageBox message(QMessageBox::Warning, tr("Export failed"), *failure, QMessageBox::Ok, this);
        message.setTextFormat(Qt::PlainText);
        message.exec();
    }
}

void Plot::showZoomState() {
    resetButton_->defaultAction()->setEnabled(canvas_->isZoomed());
    resetButton_->setVisible(canvas_->isZoomed());
}

void nameState(const QWidget& holder, const System& system, bool bodies) {
    const QString kind = system.solvent.hard() ? Plot::tr("hard depletants") : Plot::tr("ideal depletants");
    const QString state = bodies ? QString::fromStdString(describe(system)) : QString("η = %1").arg(system.solvent.eta);
    for (Plot* plot : holder.findChildren<Plot*>()) {
        plot->setState((state + ", " + kind).toStdString());
    }
}

} // namespace depletion
