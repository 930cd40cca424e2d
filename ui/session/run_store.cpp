#include "ui/session/run_store.h"

#include "engine/io/study_folder.h"

#include <QTimer>

namespace depletion {

RunStore::RunStore(std::shared_ptr<const Study> study, const RunPlace& place)
    : study_(std::move(study)), folder_(place.isBackup ? QString() : place.folder), timer_(new QTimer(this)),
      lock_(place.isBackup ? nullptr : place.lock), backup_(place.isBackup ? place : RunPlace()) {
    connect(timer_, &QTimer::timeout, this, [this] {
        timer_->setInterval(6 * autosaving_.first);
        if (!busy()) {
            keep(true);
        }
    });
}

RunStore::~RunStore() {
    saver_.finish();
    if (!leavingBackup_ && !folderIsBehind_) {
        discardBackup(backup_);
    }
}

void RunStore::noteStart() {
    timer_->start(autosaving_.first);
}

void RunStore::noteStop(bool forGood) {
    ++stops_;
    if (forGood) {
        timer_->stop();
    }
    keep(false);
}

void RunStore::forgetFolder() {
    folder_.clear();
    failed_ = false;
    saver_.post(
        [this]() -> Background::Reply {
            lock_.reset();
            folderIsBehind_ = false;
            return [] {};
        },
        {});
    emit changed();
}

void RunStore::keep(bool automatic) {
    if (!folder_.isEmpty()) {
        write(folder_, automatic);
    } else {
        postBackup();
    }
}

void RunStore::write(const QString& folder, bool automatic) {
    ++jobs_;
    saver_.post(
        [this, folder, isNew = folder != folder_, stops = stops_]() -> Background::Reply {
            const auto lock = isNew ? std::make_shared<FolderLock>(createStudyFolder(folder.toStdString())) : lock_;
            folderIsBehind_ = folderIsBehind_ || !isNew;
            saveStudy(*study_, folder.toStdString());
            lock_ = lock;
            folderIsBehind_ = false;
            discardBackup(std::exchange(backup_, {}));
            return [this, folder, isNew, stops] {
                --jobs_;
                failed_ = false;
                folder_ = isNew ? folder : folder_;
                // It stopped before the folder was known to be good, so that state has not been written.
                if (isNew && stops != stops_) {
                    save();
                }
                emit saved(folder);
                emit changed();
            };
        },
        [this, automatic](const std::string& message) {
            --jobs_;
            postBackup();
            if (const bool toldAlready = std::exchange(failed_, true) && automatic; !toldAlready) {
                emit couldNotSave(QString::fromStdString(message));
            }
            emit changed();
        });
}

void RunStore::postBackup() {
    if (autosaving_.backupRoot.isEmpty()) {
        return;
    }
    ++jobs_;
    const auto finish = [this](const std::string& failure) {
        --jobs_;
        if (!std::exchange(backupFailed_, !failure.empty()) && backupFailed_) {
            emit couldNotSave(tr("It has no backup, in case of a crash. %1").arg(failure.c_str()));
        }
        emit changed();
    };
    saver_.post(
        [this, finish, autosaving = autosaving_]() -> Background::Reply {
            backUp(autosaving);
            return [finish] { finish({}); };
        },
        finish);
}

void RunStore::backUp(const Autosaving& autosaving) {
    if (backup_.folder.isEmpty()) {
        // The timer may come a little early.
        if (std::chrono::duration<double>(overallProgress(study_->reports()).wallSeconds) < 0.9 * autosaving.first) {
            return;
        }
        const auto folder = unnamedStudyFolder((*study_)[0].settings(), autosaving.backupRoot.toStdString());
        backup_ = {QString::fromStdString(folder.string()), std::make_shared<FolderLock>(createStudyFolder(folder)),
                   true};
    }
    saveStudy(*study_, backup_.folder.toStdString());
}

} // namespace depletion
