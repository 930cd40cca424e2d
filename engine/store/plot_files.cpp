#include "engine/store/plot_files.h"

#include "engine/run/trends.h"
#include "engine/store/study_folder.h"

#include <fmt/format.h>

namespace depletion {
namespace {

Chart potentialChart(const Report& report) {
    Series series{.label = describe(report.settings.system)};
    for (const PointEstimate& point : report.estimates.points) {
        if (point.potential.value) {
            series.x.push_back(point.r);
            series.y.push_back(*point.potential.value);
            series.errors.push_back(point.potential.error);
        }
    }
    return {"Depletion potential", separationLabel(report.settings.system), "W / kT", {series}};
}

} // namespace

FileSet plotFiles(const Study& study, double r) {
    const std::vector<Settings> runs = study.settings();
    FileSet files;
    for (std::size_t i = 0; i < runs.size(); ++i) {
        checkHasWork(study[i].state());
        const double own = counterpart(r, runs.front(), runs[i]);
        const Snapshot snapshot =
            study[i].snapshot(study[i].report().estimates.at(own) ? own : runs[i].separations.front());
        std::vector<Chart> charts = snapshot.distributions;
        charts.insert(charts.end(), {potentialChart(snapshot.report), snapshot.timeSeries});
        const std::filesystem::path folder = runs.size() > 1 ? memberName(runs[i], variedIn(runs)) : "";
        for (const Chart& chart : charts) {
            files[folder / (fileStemOf(chart.title) + ".csv")] =
                csvOf(chart, fmt::format("{}\n{}, {} shown", describeState(runs[i].system), describeOrigin(runs[i]),
                                         describeSeparation(snapshot.shown)));
        }
    }
    if (runs.size() > 1) {
        const Trend trend = trendOf(study.reports(), 0, r);
        files["trend.csv"] = csvOf(trend.chart, trend.state);
    }
    return files;
}

} // namespace depletion
