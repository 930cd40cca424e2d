#include "engine/results/chart.h"

#include "engine/base/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

namespace depletion {
namespace {

/// The cells beyond x, y and the error.
std::string companionsOf(const Chart& chart, double x, double y) {
    std::string cells;
    for (const auto& [companion, level] : {std::pair(&chart.xCompanion, x), {&chart.yCompanion, y}}) {
        cells +=
            companion->values.empty() ? "" : fmt::format(",{}", companion->values.at(static_cast<std::size_t>(level)));
    }
    return chart.secondsPerSweep ? cells + fmt::format(",{:.6g}", x * *chart.secondsPerSweep) : cells;
}

} // namespace

std::string csvOf(const Chart& chart, const std::string& header) {
    std::string text;
    const std::string comments = chart.title + '\n' + header;
    for (const std::string_view line : split(comments, "\n")) {
        text += line.empty() ? "" : fmt::format("# {}\n", line);
    }
    const bool withErrors = std::ranges::any_of(chart.series, [](const Series& one) { return !one.errors.empty(); });
    text += fmt::format("series,{},{}{}", csvCell(chart.xLabel), csvCell(chart.yLabel), withErrors ? ",error" : "");
    for (const Chart::Companion* companion : {&chart.xCompanion, &chart.yCompanion}) {
        text += companion->values.empty() ? "" : ',' + csvCell(companion->label);
    }
    text += chart.secondsPerSweep ? ",CPU time / s\n" : "\n";
    for (const Series& series : chart.series) {
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            const double x = series.x[i];
            const std::string error =
                i < series.errors.size() && series.errors[i] ? fmt::format(",{}", *series.errors[i]) : ",";
            text += fmt::format("{},{},{}{}{}\n", csvCell(series.label),
                                chart.xNames.empty() ? fmt::to_string(x)
                                                     : csvCell(chart.xNames.at(static_cast<std::size_t>(x))),
                                series.y[i], withErrors ? error : "", companionsOf(chart, x, series.y[i]));
        }
    }
    return text;
}

std::string fileStemOf(const std::string& title) {
    std::string stem = std::regex_replace(lowerCase(title), std::regex("[^a-z0-9]+"), "-");
    stem.erase(stem.find_last_not_of('-') + 1);
    stem.erase(0, stem.find_first_not_of('-'));
    return stem.empty() ? "plot" : stem;
}

} // namespace depletion
