#include "ui/session/session.h"

#include "engine/io/run_folder.h"
#include "engine/settings/resolve.h"

#include <QTimer>

namespace depletion {

Session::Session(std::shared_ptr<Run> run, Request request, QString folder, int number)
    : run_(std::move(run)), request_(std::move(request)), settings_(run_->settings()), folder_(std::move(folder)),
      number_(number), autosave_(new QTimer(this)), watched_(settings_.separations.front()) {
    autosave_->setInterval(std::chrono::minutes(1));
    connect(autosave_, &QTimer::timeout, this, [this] {
        if (!folder_.isEmpty() && saves_ == 0) {
            write(folder_, true);
        }
    });
    refresh();
}

Session::~Session() {
    stop_.request_stop();
    executor_.finish();
    if (executions_ > 0 && !folder_.isEmpty()) {
        write(folder_, true);
    }
    saver_.finish();
}

void Session::start() {
    if (!running_) {
        execute({});
    }
}

void Session::pause() {
    if (running_) {
        stop_.request_stop();
        running_ = false;
        emit changed();
    }
}

void Session::extend(const Request& changes, Request request) {
    settings_ = extended(settings_, changes);
    request_ = std::move(request);
    stop_.request_stop();
    execute(changes);
}

bool Session::finished() const {
    return !running_ && snapshot_ && snapshot_->report.progress.outcome != Outcome::unfinished;
}

void Session::execute(const Request& changes) {
    stop_ = {};
    const std::stop_token stop = stop_.get_token();
    running_ = true;
    ++executions_;
    executor_.post(
        [this, changes, stop]() -> Background::Reply {
            if (!changes.empty()) {
                run_->extend(changes);
            }
            run_->execute(stop);
            return [this, stop, last = look()] {
                accept(last);
                endExecution(stop);
            };
        },
        [this, stop](const std::string& message) {
            emit failed(tr("The run has stopped. %1").arg(QString::fromStdString(message)));
            endExecution(stop);
        });
    autosave_->start();
    emit changed();
}

void Session::endExecution(const std::stop_token& stop) {
    --executions_;
    ++stops_;
    // After a quick pause and start, the next execution is under way already.
    if (stop == stop_.get_token()) {
        running_ = false;
        autosave_->stop();
    }
    if (!folder_.isEmpty()) {
        write(folder_, false);
    }
    emit changed();
}

void Session::watch(double r) {
    watched_ = r;
    refresh();
}

Session::Look Session::look() {
    const std::uint64_t serial = ++looks_;
    double r = watched_;
    // A separation that Continue has just added is unknown to the run for a moment.
    if (const auto known = run_->settings().separations; r != farApart && !std::ranges::binary_search(known, r)) {
        r = known.front();
    }
    run_->watch(r);
    return {serial, std::make_shared<const Snapshot>(run_->snapshot(r))};
}

void Session::accept(const Look& look) {
    if (look.serial > newest_) {
        newest_ = look.serial;
        snapshot_ = look.snapshot;
        emit snapshotReady();
    }
}

void Session::refresh() {
    if (refreshing_) {
        refreshAgain_ = true;
        return;
    }
    refreshing_ = true;
    observer_.post(
        [this]() -> Background::Reply {
            return [this, newest = look()] {
                accept(newest);
                endRefresh();
            };
        },
        [this](const std::string& message) {
            // It would only fail again, fifteen times a second.
            refreshAgain_ = false;
            pause();
            emit failed(tr("The run cannot be shown. %1").arg(QString::fromStdString(message)));
            endRefresh();
        });
}

void Session::endRefresh() {
    refreshing_ = false;
    if (std::exchange(refreshAgain_, false)) {
        refresh();
    }
    if (!std::exchange(looked_, true)) {
        emit changed();
    }
}

void Session::saveAs(const QString& folder) {
    write(folder, false);
}

void Session::save() {
    write(folder_, false);
}

void Session::forgetFolder() {
    folder_.clear();
    saveFailed_ = false;
    emit changed();
}

void Session::write(const QString& folder, bool automatic) {
    ++saves_;
    saver_.post(
        [this, folder, isNew = folder != folder_, stops = stops_]() -> Background::Reply {
            if (isNew) {
                createRunFolder(folder.toStdString());
            }
            saveRun(*run_, folder.toStdString());
            return [this, folder, isNew, stops] {
                --saves_;
                saveFailed_ = false;
                if (isNew) {
                    folder_ = folder;
                    // It stopped before the folder was known to be good, so that state has not been written.
                    if (stops != stops_) {
                        write(folder_, false);
                    }
                }
                emit saved(folder);
                emit changed();
            };
        },
        [this, automatic](const std::string& message) {
            --saves_;
            const bool toldAlready = std::exchange(saveFailed_, true) && automatic;
            if (!toldAlready) {
                emit failed(tr("Run %1 could not be saved. %2").arg(number_).arg(QString::fromStdString(message)));
            }
            emit changed();
        });
}

} // namespace depletion
