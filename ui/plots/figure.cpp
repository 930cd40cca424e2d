#include "ui/plots/figure.h"

#include <QObject>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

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

bool Figure::counts(double Point::* coordinate) const {
    const auto isCount = [coordinate](const Point& point) {
        return point.*coordinate == std::abs(std::floor(point.*coordinate));
    };
    return !estimates && backdrops.empty() &&
           std::ranges::all_of(curves, [&](const Curve& curve) { return std::ranges::all_of(curve.points, isCount); });
}

std::string Figure::csv(const std::string& header) const {
    Chart chart{.title = title,
                .xLabel = xLabel,
                .yLabel = yLabel,
                .xCompanion = xCompanion,
                .yCompanion = yCompanion,
                .xNames = xNames};
    for (const Curve* curve : layers()) {
        Series& series = chart.series.emplace_back(Series{.label = curve->name});
        for (const Point& point : curve->points) {
            series.x.push_back(point.x);
            series.y.push_back(point.y);
            series.errors.insert(series.errors.end(), estimates ? 1 : 0, point.error);
        }
    }
    return csvOf(chart, header);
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
