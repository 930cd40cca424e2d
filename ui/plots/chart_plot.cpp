#include "ui/plots/chart_plot.h"

#include "ui/theme/colours.h"

#include <QAction>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// With more separations than this, the legend names only the shown one and far apart, and sums up the rest.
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
    const std::array few{colours.sphereA, colours.overlapping, colours.probe, colours.sphereB};
    return chart.series.size() <= few.size()
               ? few.at(index)
               : colours.ranked(static_cast<double>(index) / static_cast<double>(chart.series.size() - 1));
}

/// Of "ln λ = 0", "ln λ = −1", … only the first says what it is.
std::string keyOf(const Chart& chart, std::size_t index) {
    const std::string& label = chart.series[index].label;
    const std::size_t sign = label.find("= ");
    const bool follows = index > 0 && chart.series.size() > mostKeys && !chart.series[index].r &&
                         sign != std::string::npos && chart.series.front().label.starts_with(label.substr(0, sign));
    return follows ? label.substr(sign + 2) : label;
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

void timeByCpu(Figure& figure, double secondsPerSweep) {
    figure.xLabel = QObject::tr("CPU time / s").toStdString();
    for (Figure::Curve& curve : figure.curves) {
        for (Figure::Point& point : curve.points) {
            point.x *= secondsPerSweep;
        }
    }
}

/// All but the curves.
Figure axesOf(const Chart& chart) {
    Figure figure{.title = chart.title,
                  .xLabel = chart.xLabel,
                  .yLabel = chart.yLabel,
                  .hint = QObject::tr("No samples yet").toStdString(),
                  .gap = chart.gap,
                  .xCompanion = chart.xCompanion,
                  .yCompanion = chart.yCompanion};
    for (const Chart::Guide& guide : chart.guides) {
        figure.guides.push_back({guide.label, guide.y});
    }
    if (chart.closeUp) {
        figure.closeUp = {chart.closeUp->from, chart.closeUp->to};
    }
    return figure;
}

} // namespace

ChartPlot::ChartPlot() : cpuTime_(addAction(tr("Against CPU &time"))) {
    cpuTime_->setObjectName("againstCpuTime");
    cpuTime_->setCheckable(true);
    connect(cpuTime_, &QAction::toggled, this, &ChartPlot::rebuild);
    rebuild();
}

void ChartPlot::setAgainstCpuTime(bool against) {
    cpuTime_->setChecked(against);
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
        } else if (!series.label.empty()) {
            figure.keys.push_back({keyOf(chart_, i), {curve.colour}, std::max(curve.width, 1.5), curve.marker});
        }
        auto& group = standsOut ? prominent : figure.curves;
        group.push_back(std::move(curve));
    }
    std::ranges::sort(prominent, {}, &Figure::Curve::width);
    std::ranges::move(prominent, std::back_inserter(figure.curves));
    if (summedUp) {
        figure.keys.push_back(familyKey(separations_, colours));
    }
    cpuTime_->setVisible(chart_.secondsPerSweep.has_value());
    if (chart_.secondsPerSweep && cpuTime_->isChecked()) {
        timeByCpu(figure, *chart_.secondsPerSweep);
    }
    setFigure(std::move(figure));
}

} // namespace depletion
