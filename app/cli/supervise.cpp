#include "app/cli/supervise.h"

#include "engine/run/forecast.h"
#include "engine/settings/plan.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <future>
#include <thread>
#include <unistd.h>

namespace depletion {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

std::atomic<int> receivedSignal = 0;

std::string describeProgress(std::span<const Report> reports, const Report& report) {
    const Estimates& estimates = report.estimates;
    std::string state = "gathering samples";
    if (estimates.converged()) {
        state = fmt::format("largest error {:.2g} kT", *estimates.largestError);
    } else if (report.progress.settingUp) {
        state = estimates.far ? "set-up: " + describe(estimates.far->phase) : "set-up";
    } else if (!estimates.points.empty() && !report.settings.task) {
        const auto converged = [](const PointEstimate& point) { return point.potential.converged(); };
        state = fmt::format("{} of {} converged", std::ranges::count_if(estimates.points, converged),
                            estimates.points.size());
    }
    if (reports.size() > 1) {
        state = describeMember(report.settings, variedIn(reports)) + ": " + state;
    }
    const Progress overall = overallProgress(reports);
    return fmt::format("{:3.0f}%  {}, {} left", 100 * overall.fraction, state,
                       describeDuration(overall.secondsLeft.value_or(0)));
}

std::string bar(double fraction) {
    constexpr int width = 20;
    std::string text;
    for (int cell = 0; cell < width; ++cell) {
        text += cell + 0.5 < fraction * width ? "█" : "░";
    }
    return text;
}

/// Unlike fmt::print, it does not throw when the terminal has gone.
void show(const std::string& text) {
    std::fputs(text.c_str(), stderr);
}

} // namespace

void catchSignals() {
    std::signal(SIGPIPE, SIG_IGN); // a reader that has gone is then an error like a full disk
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGUSR1}) {
        // Under nohup a hang-up is ignored, and the run is meant to go on.
        if (std::signal(signal, [](int received) { receivedSignal = received; }) == SIG_IGN && signal == SIGHUP) {
            std::signal(signal, SIG_IGN);
        }
    }
}

int caughtSignal() {
    return receivedSignal;
}

int supervise(Study& study, Keeper* keeper, std::optional<double> savePeriod) {
    const bool terminal = isatty(STDERR_FILENO) != 0;
    const std::string clearLine = terminal ? "\r\033[K" : "";
    const std::chrono::milliseconds reportPeriod = terminal ? 250ms : 30s;
    auto nextReport = Clock::now() + reportPeriod;
    const std::chrono::duration<double> betweenSaves(savePeriod.value_or(Keeper::period.count()));
    const auto firstSave = Clock::now() + (savePeriod ? betweenSaves : Keeper::firstPeriod);
    auto nextSave = firstSave;

    // A thread that is left early, by an exception, is stopped.
    std::packaged_task task([&study](const std::stop_token& stop) { return study.execute(stop); });
    std::future<bool> execution = task.get_future();
    std::jthread worker(std::move(task));
    while (execution.wait_for(std::min<std::chrono::duration<double>>(50ms, betweenSaves)) !=
           std::future_status::ready) {
        if (receivedSignal != 0) {
            worker.request_stop();
        }
        if (Clock::now() >= nextReport) {
            const std::vector<Report> reports = study.reports();
            const std::string line = describeProgress(reports, reports[study.current()]);
            show(terminal ? fmt::format("{}{} {}", clearLine, bar(overallProgress(reports).fraction), line)
                          : line + '\n');
            nextReport = Clock::now() + reportPeriod;
        }
        if (keeper && Clock::now() >= nextSave) {
            try {
                keeper->save(study);
                if (nextSave == firstSave && isUnnamed(keeper->folder())) {
                    show(fmt::format("{}The run is kept in {}\n", clearLine, keeper->folder().string()));
                }
            } catch (const std::exception& error) {
                show(fmt::format("{}Warning: {}\nThe run goes on.\n", clearLine, error.what()));
            }
            nextSave = Clock::now() + betweenSaves;
        }
    }
    show(clearLine);
    return execution.get() ? 0 : receivedSignal.load();
}

} // namespace depletion
