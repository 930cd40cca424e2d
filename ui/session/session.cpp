#include "ui/session/session.h"

#include "engine/run/run_state.h"
#include "engine/settings/plan.h"
#include "engine/settings/resolve.h"
#include "engine/settings/task.h"

namespace depletion {

OpenedRun openStoredRun(const QString& folder) {
    OpenedRun opened{.folder = folder};
    try {
        opened.keeper = std::make_shared<Keeper>(lockStudyFolder(folder.toStdString()));
    } catch (const std::exception& error) {
        opened.notes << QObject::tr("%1 This is a copy of it, which is kept apart if you go on.").arg(error.what());
    }
    std::vector<std::string> notes;
    opened.study = std::make_shared<Study>(openStudy(folder.toStdString(), &notes));
    checkIsWhole(opened.study->settings().front(), folder.toStdString());
    std::ranges::transform(notes, std::back_inserter(opened.notes), QString::fromStdString);
    return opened;
}

Session::Session(const OpenedRun& run, Request request, int number)
    : study_(run.study), request_(std::move(request)), plan_(study_->settings()), number_(number), origin_(run.origin),
      keeper_(run.keeper), kept_{keeper_ ? keeper_->folder() : ""}, folder_(run.folder),
      watched_(plan_.front().separations.empty() ? farApart : plan_.front().separations.front()),
      chosenMember_(plan_.size()) {
    refresh();
}

Session::~Session() {
    stop_.request();
}

void Session::start() {
    const auto hasEnded = [](const RunState& run) { return run.outcome != Outcome::unfinished; };
    if (!running_ && (executions_ > 0 || !std::ranges::all_of(study_->states(), hasEnded))) {
        execute({});
    }
}

void Session::pause() {
    if (running_) {
        stop_.request();
        running_ = false;
        emit changed();
    }
}

void Session::extend(const Request& changes, Request request) {
    checkHasWork(state());
    std::vector<Settings> plan;
    std::ranges::transform(plan_, std::back_inserter(plan),
                           [&](const Settings& run) { return extended(run, changes); });
    plan_ = std::move(plan);
    origin_ = Origin::user;
    request_ = std::move(request);
    stop_.request();
    execute(changes);
}

bool Session::finished() const {
    return !running_ && snapshot() != nullptr && overallProgress(reports()).outcome != Outcome::unfinished;
}

Report Session::summary() const {
    Report report = snapshot()->report;
    if (!finished()) {
        report.progress.outcome = Outcome::unfinished;
    }
    return report;
}

RunState Session::state() const {
    return (*study_)[member()].state();
}

void Session::execute(const Request& changes) {
    stop_ = {};
    const Stop stop = stop_;
    running_ = true;
    ++executions_;
    executor_.post(
        [this, changes, stop]() -> Background::Reply {
            if (!changes.empty()) {
                study_->extend(changes);
            }
            const auto tell = [this](const Kept& kept, bool /*last*/) {
                executor_.reply([this, kept] { take(kept, false); });
            };
            keeper_ ? keeper_->execute(*study_, stop, tell) : study_->execute(stop);
            return [this, stop, last = look()] {
                accept(last);
                endExecution(stop);
            };
        },
        [this, stop](const std::string& message) {
            emit failed(tr("The run has stopped. %1").arg(QString::fromStdString(message)));
            endExecution(stop);
        });
    emit changed();
}

void Session::endExecution(const Stop& stop) {
    --executions_;
    // After a quick pause and start, the next execution is under way already.
    running_ = running_ && stop != stop_;
    emit changed();
}

void Session::save(const QString& newFolder, bool asked) {
    ++saves_;
    (executions_ > 0 ? observer_ : executor_)
        .post(
            [this, newFolder, asked]() -> Background::Reply {
                return [this, asked, kept = keeper_->save(*study_, newFolder.toStdString())] {
                    --saves_;
                    take(kept, asked);
                };
            },
            {});
}

/// Of failures that the user has not caused by asking, only the first in a row is told.
void Session::take(const Kept& kept, bool asked) {
    const bool toldAlready = !std::exchange(kept_, kept).failure.empty() && !asked;
    folder_ = kept.folder.empty() ? folder_ : QString::fromStdString(kept.folder.string());
    if (!kept.failure.empty() && !toldAlready) {
        emit failed(tr("Run %1 could not be saved. %2").arg(number_).arg(kept.failure.c_str()));
    } else if (kept.failure.empty() && named()) {
        emit saved(folder_);
    }
    emit changed();
}

void Session::watch(double r) {
    watched_ = r;
    refresh();
}

void Session::showMember(std::size_t index) {
    chosenMember_ = index;
    refresh();
}

Session::Look Session::look() {
    const std::size_t chosen = chosenMember_;
    Look look{++looks_, chosen < study_->size() ? chosen : study_->current()};
    Run& run = (*study_)[look.member];
    const Settings own = run.settings();
    const auto knows = [](const Settings& settings, double r) {
        return r == farApart || std::ranges::binary_search(settings.separations, r);
    };
    // In a series it may be that of another state. One that has just been added is unknown to all for a moment.
    double r = watched_;
    for (std::size_t index = 0; index < study_->size() && !knows(own, r); ++index) {
        const Settings other = (*study_)[index].settings();
        r = knows(other, r) ? counterpart(r, other, own) : r;
    }
    r = knows(own, r) ? r : own.separations.front();
    run.watch(r);
    look.snapshot = std::make_shared<const Snapshot>(run.snapshot(r));
    for (std::size_t index = 0; index < study_->size(); ++index) {
        look.reports.push_back(index == look.member ? look.snapshot->report : (*study_)[index].report());
    }
    return look;
}

void Session::accept(const Look& look) {
    if (look.serial > look_.serial) {
        const bool movedOn = look.member != look_.member;
        look_ = look;
        emit snapshotReady();
        if (movedOn) {
            emit changed();
        }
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

} // namespace depletion
