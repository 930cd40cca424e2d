#include "app/cli/supervise.h"

#include "engine/platform/process.h"
#include "engine/settings/forecast.h"
#include "engine/settings/plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <future>
#include <iostream>

namespace depletion {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

std::string describeProgress(std::span<const Report> reports, const Report& report) {
    const Estimates& estimates = report.estimates;
    std::string state = "gathering samples";
    if (estimates.converged()) {
        state = fmt::format("largest error {:.2g} kT", *estimates.largestError);
    } else if (report.progress.measuresReservoir) {
        state = "set-up: measuring the reservoir";
    } else if (report.progress.settingUp) {
        state = estimates.far ? "set-up: " + describe(estimates.far->phase) : "set-up";
    } else if (!estimates.points.empty() && !report.settings.task) {
        const auto converged = [](const PointEstimate& point) { return point.potential.converged(); };
        state = fmt::format("{} of {} converged", std::ranges::count_if(estimates.points, converged),
                            estimates.points.size());
    }
    if (const std::string delay = describeDelay(report); !delay.empty()) {
        state = estimates.converged() ? state + ", " + delay : delay;
    }
    if (reports.size() > 1) {
        state = describeMember(report.settings, variedIn(reports)) + ": " + state;
    }
    const Progress overall = overallProgress(reports);
    return fmt::format("{:3.0f}%  {}, {} left", 100 * overall.fraction, state,
                       describeDuration(overall.secondsLeft.value_or(0)));
}

constexpr int barWidth = 20;

std::string bar(double fraction) {
    std::string text;
    for (int cell = 0; cell < barWidth; ++cell) {
        text += cell + 0.5 < fraction * barWidth ? "█" : "░";
    }
    return text;
}

/// On a terminal, in place of the line of progress.
void show(const std::string& text) {
    const int width = platform::terminalWidth();
    std::cerr << (width > 0 ? fmt::format("\r{:{}}\r{}", "", width - 1, text) : text);
}

/// A line that wraps could not be erased, so the bar gives way, and then the end of the text.
std::string withBar(double fraction, const std::string& text, int width) {
    const bool room = barWidth + 1 + std::ssize(text) < width;
    return fmt::format("{:.{}}", room ? bar(fraction) + ' ' + text : text, width - 1);
}

} // namespace

void interject(const std::string& line) {
    show(line + '\n');
}

int supervise(const std::function<bool(const Stop&)>& execute, const std::function<void()>& onWait) {
    const Stop stop;
    std::future<bool> execution = std::async(std::launch::async, execute, stop);
    try {
        while (execution.wait_for(50ms) != std::future_status::ready) {
            if (platform::caughtSignal != 0) {
                stop.request();
            }
            onWait();
        }
    } catch (...) {
        stop.request(); // or the future would wait for the whole run
        throw;
    }
    show({});
    return execution.get() ? 0 : platform::caughtSignal.load();
}

int supervise(const Study& study, const std::function<bool(const Stop&)>& execute) {
    const std::chrono::milliseconds reportPeriod = platform::terminalWidth() > 0 ? 250ms : 30s;
    auto nextReport = Clock::now() + reportPeriod;
    return supervise(execute, [&] {
        if (Clock::now() >= nextReport) {
            const std::vector<Report> reports = study.reports();
            const std::string line = describeProgress(reports, reports[study.current()]);
            const int width = platform::terminalWidth();
            show(width > 0 ? withBar(overallProgress(reports).fraction, line, width) : line + '\n');
            nextReport = Clock::now() + reportPeriod;
        }
    });
}

} // namespace depletion
