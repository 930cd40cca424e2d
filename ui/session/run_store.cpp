#include "ui/session/run_store.h"

namespace depletion {

RunStore::RunStore(const OpenedRun& run)
    : study_(run.study), keeper_(run.keeper), folder_(run.folder), owned_(run.keeper && !run.keeper->folder().empty()) {
    connect(&timer_, &QTimer::timeout, this, [this] {
        timer_.setInterval(Keeper::period);
        if (!busy()) {
            post({}, false);
        }
    });
}

void RunStore::setLive(bool live) {
    live ? timer_.start(Keeper::firstPeriod) : timer_.stop();
    if (!live || !owned_) {
        post({}, false);
    }
}

void RunStore::save() {
    post({}, true);
}

void RunStore::saveAs(const QString& folder) {
    post(folder, true);
}

void RunStore::post(const QString& newFolder, bool asked) {
    if (!keeper_) {
        return;
    }
    ++jobs_;
    const auto job = [this, newFolder, asked]() -> Background::Reply {
        QString failure;
        try {
            newFolder.isEmpty() ? keeper_->save(*study_) : keeper_->saveAs(*study_, newFolder.toStdString());
        } catch (const std::exception& error) {
            failure = error.what();
        }
        return [this, failure, asked, folder = keeper_->folder(), behind = keeper_->behind()] {
            --jobs_;
            behind_ = behind;
            owned_ = !folder.empty();
            folder_ = owned_ ? QString::fromStdString(folder) : folder_;
            const bool toldAlready = std::exchange(failed_, !failure.isEmpty()) && !asked;
            if (failed_ && !toldAlready) {
                emit couldNotSave(failure);
            } else if (!failed_ && named()) {
                emit saved(folder_);
            }
            emit changed();
        };
    };
    saver_.post(job, [](const std::string& message) { qWarning("%s", message.c_str()); });
}

} // namespace depletion
