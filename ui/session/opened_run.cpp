#include "ui/session/opened_run.h"

#include "engine/settings/task.h"

#include <QObject>

namespace depletion {

OpenedRun openStoredRun(const QString& folder) {
    OpenedRun opened{.folder = folder};
    try {
        *opened.keeper = Keeper(lockStudyFolder(folder.toStdString()));
    } catch (const std::exception& error) {
        opened.notes << QObject::tr("%1 This is a copy of it, which is kept apart if you go on.").arg(error.what());
    }
    std::vector<std::string> notes;
    opened.study = std::make_shared<Study>(openStudy(folder.toStdString(), &notes));
    checkIsWhole(opened.study->settings().front(), folder.toStdString());
    std::ranges::transform(notes, std::back_inserter(opened.notes), QString::fromStdString);
    return opened;
}

} // namespace depletion
