#include "ui/session/opened_run.h"

#include "engine/io/study_folder.h"
#include "engine/settings/task.h"

#include <QDir>

namespace depletion {
namespace {

void read(OpenedRun& opened, const QString& folder) {
    std::vector<std::string> notes;
    opened.study = std::make_shared<Study>(openStudy(folder.toStdString(), &notes));
    checkIsWhole(opened.study->settings().front(), folder.toStdString());
    for (const std::string& note : notes) {
        opened.notes << QString::fromStdString(note);
    }
}

} // namespace

OpenedRun openStoredRun(const QString& folder) {
    OpenedRun opened;
    try {
        opened.place = {folder, std::make_shared<FolderLock>(lockStudyFolder(folder.toStdString()))};
    } catch (const std::exception& error) {
        opened.origin = Origin::copy;
        opened.notes
            << QObject::tr("%1 This is a copy of it. To keep what you add, use Save Run As.").arg(error.what());
    }
    read(opened, folder);
    return opened;
}

std::vector<OpenedRun> abandonedRuns(const QString& root) {
    std::vector<OpenedRun> runs;
    for (const QFileInfo& entry :
         QDir(root).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot | QDir::NoSymLinks, QDir::Name)) {
        const QString folder = entry.filePath();
        OpenedRun run;
        try {
            run.place = {folder, std::make_shared<FolderLock>(lockStudyFolder(folder.toStdString())), true};
            read(run, folder);
        } catch (const std::exception& error) {
            run.notes << QString::fromUtf8(error.what());
        }
        if (run.place.lock) {
            runs.push_back(std::move(run));
        }
    }
    return runs;
}

void discardBackup(const RunPlace& place) {
    if (place.isBackup && !place.folder.isEmpty()) {
        QDir(place.folder).removeRecursively();
    }
}

} // namespace depletion
