#include "ui/plots/trend_plot.h"

#include "ui/theme/colours.h"

#include <algorithm>

namespace depletion {

TrendPlot::TrendPlot() {
    rebuild();
}

void TrendPlot::setTrend(Trend trend, std::optional<std::size_t> shown, const std::vector<Theory>& theories,
                         const TheoriesAt& theoriesAt) {
    trend_ = std::move(trend);
    shown_ = shown;
    theories_.clear();
    for (const std::vector<Trend::Sample>& samples : trend_.samples) {
        for (const Theory theory : theories) {
            std::vector<Figure::Point> points;
            for (const Trend::Sample& sample : samples) {
                if (const auto known = applies(theory, sample.system) ? theoriesAt(sample.system) : nullptr) {
                    points.push_back({sample.x, known->potential(theory, sample.r)});
                }
            }
            if (!points.empty() && points.size() == samples.size()) {
                theories_.emplace_back(theory, std::move(points));
            }
        }
    }
    rebuild();
}

void TrendPlot::rebuild() {
    constexpr std::array markers{Marker::disc, Marker::square, Marker::diamond, Marker::triangle};
    const Colours colours(palette());
    const Chart& chart = trend_.chart;
    Figure figure{.title = chart.title,
                  .xLabel = chart.xLabel,
                  .yLabel = chart.yLabel,
                  .hint = tr("Points appear as they are measured").toStdString(),
                  // Methods are told apart by far less than the depth of W.
                  .zeroLine = chart.xNames.empty(),
                  .estimates = true,
                  .xRange = Span{trend_.xRange.from, trend_.xRange.to},
                  .xNames = chart.xNames,
                  .state = trend_.state};
    for (std::size_t line = 0; line < chart.series.size(); ++line) {
        const Series& series = chart.series[line];
        Figure::Curve curve{.name = series.label,
                            .colour =
                                line == 0 ? mixed(colours.text, colours.background, 0.2) : colours.otherRun(line - 1),
                            .width = 1.3,
                            .marker = markers.at(line % markers.size()),
                            .dashes = theories_.empty() && chart.xNames.empty() ? Qt::SolidLine : Qt::NoPen};
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            curve.points.push_back({series.x[i], series.y[i], series.errors[i]});
            figure.markedX = trend_.runs[line][i] == shown_ ? series.x[i] : figure.markedX;
        }
        figure.add(std::move(curve));
    }
    for (const auto& [theory, points] : theories_) {
        Figure::Curve curve = theoryCurve(theory, colours);
        curve.points = points;
        if (std::ranges::count(figure.backdrops, curve.name, &Figure::Curve::name) == 0) {
            figure.addBackdrop(std::move(curve));
        } else {
            figure.backdrops.push_back(std::move(curve));
        }
    }
    figure.explainHollowPoints(colours.mutedText);
    setFigure(std::move(figure));
}

void TrendPlot::clicked(const QPointF& pixel) {
    std::optional<std::pair<double, std::size_t>> nearest;
    for (std::size_t line = 0; line < trend_.runs.size(); ++line) {
        const Series& series = trend_.chart.series[line];
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            const std::pair here(QLineF(pixelOf(series.x[i], series.y[i]), pixel).length(), trend_.runs[line][i]);
            nearest = std::min(nearest.value_or(here), here);
        }
    }
    if (nearest) {
        emit runClicked(nearest->second);
    }
}

} // namespace depletion
