#include "ui/plots/chart_plot.h"

#include "ui/theme/colours.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// With more series than this, the legend names only the shown one and far apart, and sums up the rest. Of a
/// family that is not one of separations, it names the two ends.
constexpr std::size_t mostKeys = 4;
constexpr double emphasisedWidth = 2.2;

std::vector<Figure::Point> pointsOf(const Series& series) {
    std::vector<Figure::Point> points;
    for (std::size_t i = 0; i < std::min(series.x.size(), series.y.size()); ++i) {
        if (std::isfinite(series.x[i]) && std::isfinite(series.y[i])) {
            points.push_back({series.x[i], series.y[i], i < series.errors.size() ? series.errors[i] : std::nullopt});
        }
    }
    return points;
}

QColor colourOf(const Chart& chart, std::size_t index, const std::vector<double>& separations, const Colours& colours) {
    const std::optional<double>& r = chart.series[index].r;
    if (chart.isTimeSeries) {
        return chart.yLabel == overlapCountLabel ? colours.overlapping : colours.sphereA;
    }
    if (r) {
        return colours.separation(*r, separations);
    }
    // Neighbours in a family alternate between strong and pale.
    const double position = static_cast<double>(index) / std::max(1.0, static_cast<double>(chart.series.size()) - 1);
    const bool pale = index % 2 == 1 && chart.series.size() > 2;
    return mixed(mixed(colours.sphereA, colours.probe, position), colours.background, pale ? 0.45 : 0);
}

/// A strip of the colours from the first separation to the last.
Figure::Key familyKey(const std::vector<double>& separations, const Colours& colours) {
    Figure::Key key{.label = QObject::tr("%1 to %2").arg(separations.front()).arg(separations.back()).toStdString(),
                    .width = 6};
    constexpr std::size_t pieces = 4;
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        key.colours.push_back(
            colours.separation(separations[piece * (separations.size() - 1) / (pieces - 1)], separations));
    }
    return key;
}

/// All but the curves.
Figure axesOf(const Chart& chart) {
    Figure figure{.title = chart.title,
                  .xLabel = chart.xLabel,
                  .yLabel = chart.yLabel,
                  .hint = QObject::tr("No samples yet").toStdString()};
    for (const Chart::Guide& guide : chart.guides) {
        figure.guides.push_back({guide.label, guide.y});
    }
    if (chart.closeUp) {
        figure.closeUp = {chart.closeUp->from, chart.closeUp->to};
    }
    return figure;
}

} // namespace

ChartPlot::ChartPlot() {
    rebuild();
}

void ChartPlot::setChart(const Chart& chart, const std::vector<double>& separations, double shown) {
    chart_ = chart;
    separations_ = separations;
    shown_ = shown;
    rebuild();
}

void ChartPlot::rebuild() {
    const Colours colours(palette());
    Figure figure = axesOf(chart_);

    const bool crowded = chart_.series.size() > mostKeys && !separations_.empty();
    bool summedUp = false;
    // The shown series goes on top, and far apart, against which it is measured, just below.
    std::vector<Figure::Curve> prominent;
    for (std::size_t i = 0; i < chart_.series.size(); ++i) {
        const Series& series = chart_.series[i];
        Figure::Curve curve{
            .name = series.label, .colour = colourOf(chart_, i, separations_, colours), .points = pointsOf(series)};
        if (curve.points.empty()) {
            continue;
        }
        if (!series.errors.empty()) {
            curve.marker = Marker::disc;
            figure.estimates = true;
        }
        const bool standsOut = !chart_.isTimeSeries && (series.r == shown_ || series.r == farApart);
        if (standsOut) {
            curve.width = series.r == shown_ ? emphasisedWidth : 1.3;
        } else if (!series.r && !chart_.isTimeSeries) {
            curve.width = 1.5;
        }
        if (crowded && series.r && !standsOut) {
            curve.colour = mixed(curve.colour, colours.background, 0.4);
            summedUp = true;
        } else if (!series.label.empty() && (!crowded || series.r || i == 0 || i + 1 == chart_.series.size())) {
            figure.keys.push_back({series.label, {curve.colour}, std::max(curve.width, 1.5), curve.marker});
        }
        auto& group = standsOut ? prominent : figure.curves;
        group.push_back(std::move(curve));
    }
    std::ranges::sort(prominent, {}, &Figure::Curve::width);
    std::ranges::move(prominent, std::back_inserter(figure.curves));
    if (summedUp) {
        figure.keys.push_back(familyKey(separations_, colours));
    }
    setFigure(std::move(figure));
}

} // namespace depletion
