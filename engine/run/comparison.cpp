#include "engine/run/comparison.h"

#include <fmt/format.h>

#include <cmath>

namespace depletion {
namespace {

std::optional<double> costToTenth(const Report& report) {
    if (!report.estimates.converged()) {
        return std::nullopt;
    }
    const Progress& spent = report.progress;
    return spent.setUpCpuSeconds +
           (spent.cpuSeconds - spent.setUpCpuSeconds) * std::pow(*report.estimates.largestError / 0.1, 2);
}

/// In combined standard errors. Empty unless both have converged there.
std::optional<double> distanceTo(const Report& other, const PointEstimate& point) {
    const PointEstimate* theirs = other.estimates.at(point.r);
    const Estimate gap = theirs ? point.potential - theirs->potential : Estimate{};
    if (!gap.converged()) {
        return std::nullopt;
    }
    return *gap.value == 0 ? 0 : std::abs(*gap.value) / *gap.error;
}

} // namespace

std::vector<Standing> compare(std::span<const Report> reports) {
    std::vector<Standing> standings;
    for (std::size_t own = 0; own < reports.size(); ++own) {
        Standing& standing = standings.emplace_back(Standing{costToTenth(reports[own])});
        for (std::size_t other = 0; other < reports.size(); ++other) {
            for (const PointEstimate& point : reports[own].estimates.points) {
                const std::optional<double> errors = distanceTo(reports[other], point);
                if (other != own && errors && (!standing.difference || *errors > standing.difference->errors)) {
                    standing.difference = {other, point.r, *errors};
                }
            }
        }
    }
    return standings;
}

std::string describeAgreement(const Standing& standing, std::span<const Report> reports) {
    if (!standing.difference) {
        return "–";
    }
    const auto& [other, r, errors] = *standing.difference;
    return standing.difference->agrees()
               ? fmt::format("yes, within {:.1f} errors", errors)
               : fmt::format("no: {:.1f} errors from {} at r = {}", errors, reports[other].settings.method, r);
}

std::string describeSeconds(const std::optional<double>& seconds) {
    if (!seconds) {
        return "–";
    }
    return fmt::format("{:.{}f}", *seconds,
                       std::max(0, 1 - static_cast<int>(std::floor(std::log10(std::max(*seconds, 0.01))))));
}

} // namespace depletion
