#include "ui/plots/figure.h"

#include <QObject>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace depletion {
namespace {

std::string field(std::string text) {
    // A spreadsheet would take it for a formula.
    text.insert(0, text.find_first_of("=+-@") == 0 ? "'" : "");
    if (text.find_first_of(",\"\n") == std::string::npos) {
        return text;
    }
    return '"' + QString::fromStdString(text).replace('"', "\"\"").toStdString() + '"';
}

/// The shortest text that reads back to the same number.
std::string field(double value) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr};
}

void addTo(std::vector<Figure::Curve>& curves, std::vector<Figure::Key>& keys, Figure::Curve curve) {
    if (!curve.name.empty()) {
        const double width = curve.dashes == Qt::NoPen ? 0 : curve.width;
        keys.push_back({curve.name, {curve.colour}, curve.filled ? 7 : width, curve.marker, false, curve.dashes});
    }
    curves.push_back(std::move(curve));
}

} // namespace

void Figure::add(Curve curve) {
    addTo(curves, keys, std::move(curve));
}

void Figure::addBackdrop(Curve curve) {
    addTo(backdrops, keys, std::move(curve));
}

void Figure::padX() {
    if (const std::optional<Span> extent = xExtent()) {
        const double pad = 0.035 * extent->length();
        xRange = {extent->from - pad, extent->to + pad};
    }
}

std::vector<const Figure::Curve*> Figure::layers() const {
    std::vector<const Curve*> all;
    for (const auto* group : {&backdrops, &curves}) {
        std::ranges::transform(*group, std::back_inserter(all), [](const Curve& curve) { return &curve; });
    }
    return all;
}

void Figure::explainHollowPoints(const QColor& colour) {
    const auto hasRoughPoint = [](const Curve& curve) {
        return std::ranges::any_of(curve.points, [](const Point& point) { return !point.error; });
    };
    if (std::ranges::any_of(curves, hasRoughPoint)) {
        keys.push_back({QObject::tr("not converged").toStdString(), {colour}, 0, Marker::disc, true});
    }
}

int Figure::pointCount() const {
    int count = 0;
    for (const Curve& curve : curves) {
        count += static_cast<int>(curve.points.size());
    }
    return count;
}

std::optional<Span> Figure::xExtent() const {
    std::optional<Span> extent;
    for (const Curve& curve : curves) {
        for (const Point& point : curve.points) {
            extent = including(extent, point.x);
        }
    }
    return extent;
}

std::optional<Span> Figure::yExtent(const Span& x) const {
    std::optional<Span> extent;
    for (const Curve* curve : layers()) {
        for (const Point& point : curve->points) {
            if (x.contains(point.x)) {
                const double error = point.error.value_or(0);
                extent = including(including(extent, point.y - error), point.y + error);
            }
        }
    }
    return extent;
}

bool Figure::hasWholeX() const {
    const auto isWhole = [](const Point& point) { return point.x == std::floor(point.x); };
    return !estimates && backdrops.empty() &&
           std::ranges::all_of(curves, [&](const Curve& curve) { return std::ranges::all_of(curve.points, isWhole); });
}

std::string Figure::csv() const {
    std::string text = "series," + field(xLabel) + ',' + field(yLabel) + (estimates ? ",error\n" : "\n");
    for (const Curve* curve : layers()) {
        for (const Point& point : curve->points) {
            text += field(curve->name) + ',' + field(point.x) + ',' + field(point.y);
            if (estimates) {
                text += ',' + (point.error ? field(*point.error) : "");
            }
            text += '\n';
        }
    }
    return text;
}

Span including(const std::optional<Span>& span, double value) {
    return span ? Span{std::min(span->from, value), std::max(span->to, value)} : Span{value, value};
}

Span steadyRange(const std::optional<Span>& current, const Span& data) {
    if (data.length() == 0) {
        const double half = std::max(2.0, std::abs(data.from) / 10);
        return {data.from - half, data.to + half};
    }
    const double size = data.length();
    const auto padded = [&](double share) { return Span{data.from - share * size, data.to + share * size}; };
    // Markers need a little room even when their centres fit.
    const Span needed = padded(0.03);
    if (current && current->contains(needed.from) && current->contains(needed.to) && size > 0.65 * current->length()) {
        return *current;
    }
    return padded(0.1);
}

} // namespace depletion
