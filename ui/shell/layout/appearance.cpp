#include "ui/shell/layout/appearance.h"

#include "ui/theme/colours.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>
#include <QToolTip>

namespace depletion {
namespace {

/// Fusion, with pages as tabs, and with controls that grow with a projector's type.
class Style : public QProxyStyle {
public:
    Style() : QProxyStyle("fusion") {}

    /// A menu is a window of its own, and would keep the small type.
    void polish(QWidget* widget) override {
        QProxyStyle::polish(widget);
        if (widget->inherits("QMenu") && widget->parentWidget()) {
            widget->setAttribute(Qt::WA_WindowPropagation);
            widget->setFont({});
        }
    }
    using QProxyStyle::polish;

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        constexpr std::array growing{PM_IndicatorWidth,           PM_IndicatorHeight,      PM_ExclusiveIndicatorWidth,
                                     PM_ExclusiveIndicatorHeight, PM_SliderLength,         PM_SliderThickness,
                                     PM_SliderControlThickness,   PM_ButtonMargin,         PM_MenuButtonIndicator,
                                     PM_ScrollBarExtent,          PM_CheckBoxLabelSpacing, PM_RadioButtonLabelSpacing};
        const int usual = QProxyStyle::pixelMetric(metric, option, widget);
        const bool grows = widget != nullptr && std::ranges::count(growing, metric) > 0;
        return grows ? qRound(usual * std::max(1.0, widget->font().pointSizeF() / QApplication::font().pointSizeF()))
                     : usual;
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element == PE_PanelButtonTool && widget != nullptr && widget->property(pageTabProperty).toBool()) {
            const QColor accent = option->palette.color(QPalette::Active, QPalette::Highlight);
            painter->fillRect(option->rect, translucent(accent, 0.13));
            if (option->state.testFlag(State_On)) {
                painter->fillRect(option->rect.adjusted(0, option->rect.height() * 9 / 10, 0, 0), accent);
            }
            return;
        }
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        // It outlines these with a darker shade of the window, which vanishes in the dark theme.
        const bool round = element == PE_IndicatorRadioButton;
        if (const Colours colours(option->palette); (round || element == PE_IndicatorCheckBox) && colours.dark) {
            painter->save();
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(colours.mutedText);
            painter->setBrush(Qt::NoBrush);
            const QRectF outline = QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5);
            round ? painter->drawEllipse(outline) : painter->drawRect(outline);
            painter->restore();
        }
    }
};

void drawApplicationIcon(QPainter& painter) {
    const Colours colours(paletteFor(Theme::light));
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor("#f2f3f5"));
    painter.drawRoundedRect(QRectF(0, 0, 20, 20), 4, 4);
    painter.setBrush(colours.sphereA);
    painter.drawEllipse(QPointF(5.9, 10), 4.1, 4.1);
    painter.drawEllipse(QPointF(14.1, 10), 4.1, 4.1);
    painter.setBrush(colours.overlapping);
    for (const QPointF centre : {QPointF(4, 3.6), {10, 4.8}, {15.5, 3.2}, {4.6, 16.6}, {10, 15.2}, {16, 16.4}}) {
        painter.drawEllipse(centre, 1.5, 1.5);
    }
}

/// On a grid of 20 × 20, in the painter's pen and brush.
void drawSymbol(QPainter& painter, Symbol symbol) {
    switch (symbol) {
    case Symbol::run:
        painter.drawPolygon(QPolygonF({{6, 4}, {16, 10}, {6, 16}}));
        break;
    case Symbol::pause:
        painter.drawRect(QRectF(6, 4, 2, 12));
        painter.drawRect(QRectF(12, 4, 2, 12));
        break;
    case Symbol::resume:
        painter.drawLine(QLineF(4, 4, 4, 16));
        painter.drawPolygon(QPolygonF({{9, 4.5}, {17, 10}, {9, 15.5}}));
        break;
    case Symbol::restart:
        painter.drawArc(QRectF(4, 4, 12, 12), 195 * 16, 305 * 16);
        painter.drawPolygon(QPolygonF({{3.5, 4}, {3.5, 8}, {7.5, 8}}));
        break;
    case Symbol::extend:
        painter.drawPolygon(QPolygonF({{3, 5.5}, {9, 10}, {3, 14.5}}));
        painter.drawPolygon(QPolygonF({{11.5, 5.5}, {17.5, 10}, {11.5, 14.5}}));
        break;
    case Symbol::preset:
        for (const QPointF knob : {QPointF(7, 5), {13, 10}, {8, 15}}) {
            painter.drawLine(QLineF(3, knob.y(), 17, knob.y()));
            painter.drawEllipse(knob, 1.3, 1.3);
        }
        break;
    case Symbol::step:
        painter.drawPolygon(QPolygonF({{4, 5}, {11, 10}, {4, 15}}));
        painter.drawLine(QLineF(15, 4.5, 15, 15.5));
        break;
    case Symbol::back:
        painter.drawPolygon(QPolygonF({{16, 5}, {9, 10}, {16, 15}}));
        painter.drawLine(QLineF(5, 4.5, 5, 15.5));
        break;
    case Symbol::play:
        painter.drawPoint(QPointF(2.5, 10));
        painter.drawPoint(QPointF(6, 10));
        painter.drawPolygon(QPolygonF({{10.5, 5}, {17.5, 10}, {10.5, 15}}));
        break;
    case Symbol::present:
        painter.drawLines({QLineF(10, 13, 10, 17), QLineF(6.5, 17, 13.5, 17)});
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(QRectF(2.5, 3.5, 15, 9.5));
        break;
    case Symbol::application:
        drawApplicationIcon(painter);
        break;
    }
}

class SymbolEngine : public QIconEngine {
public:
    explicit SymbolEngine(Symbol symbol) : symbol_(symbol) {}

    QIconEngine* clone() const override { return new SymbolEngine(symbol_); }

    QList<QSize> availableSizes(QIcon::Mode /*mode*/, QIcon::State /*state*/) override {
        return {{32, 32}, {64, 64}, {128, 128}};
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
        QPixmap picture(size);
        picture.fill(Qt::transparent);
        QPainter painter(&picture);
        paint(&painter, picture.rect(), mode, state);
        return picture;
    }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QPalette palette = QApplication::palette();
        QColor ink = palette.color(symbol_ == Symbol::run ? QPalette::Link : QPalette::ButtonText);
        if (mode == QIcon::Disabled) {
            ink = palette.color(QPalette::Disabled, QPalette::ButtonText);
        }
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->translate(rect.topLeft());
        painter->scale(rect.width() / 20.0, rect.height() / 20.0);
        painter->setPen(QPen(ink, 2, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter->setBrush(ink);
        drawSymbol(*painter, symbol_);
        painter->restore();
    }

private:
    Symbol symbol_;
};

} // namespace

QPalette paletteFor(Theme theme) {
    const bool dark = theme == Theme::dark;
    const QColor window(dark ? "#292c31" : "#f2f3f5");
    const QColor base(dark ? "#1b1d21" : "#ffffff");
    const QColor text(dark ? "#e6e8eb" : "#1d2127");
    const QColor accent(dark ? "#3579b8" : "#0072b2");

    QPalette palette(QColor(dark ? "#383c43" : "#f7f8f9"), window);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, mixed(text, window, 0.6));
    }
    palette.setColor(QPalette::Base, base);
    palette.setColor(QPalette::AlternateBase, mixed(base, window, 0.55));
    palette.setColor(QPalette::ToolTipBase, base);
    palette.setColor(QPalette::PlaceholderText, mixed(text, window, 0.38));
    palette.setColor(QPalette::Disabled, QPalette::PlaceholderText, mixed(text, window, 0.55));
    palette.setColor(QPalette::Highlight, accent);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, dark ? QColor("#56b4e9") : accent);
    // Fusion etches disabled text with this colour.
    palette.setColor(QPalette::Disabled, QPalette::Light, window);
    return palette;
}

Theme currentTheme() {
    return Colours(QApplication::palette()).dark ? Theme::dark : Theme::light;
}

void applyTheme(Theme theme) {
    // Native styles ignore parts of a palette.
    if (dynamic_cast<Style*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new Style);
    }
    QApplication::setPalette(paletteFor(theme));
    QToolTip::setPalette(paletteFor(theme));
}

QIcon icon(Symbol symbol) {
    return QIcon(new SymbolEngine(symbol));
}

} // namespace depletion
