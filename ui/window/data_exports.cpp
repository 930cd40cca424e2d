#include "ui/window/data_exports.h"

#include "engine/io/lammps_table.h"
#include "engine/io/results_file.h"
#include "engine/io/study_folder.h"
#include "engine/io/xyz_export.h"
#include "engine/settings/input_error.h"
#include "ui/files/saving.h"
#include "ui/session/workspace.h"
#include "ui/window/commands.h"
#include "ui/window/file_menu.h"

#include <QInputDialog>

namespace depletion {

DataExports::DataExports(QWidget& window, Workspace& workspace, FileMenu& files)
    : window_(window), workspace_(workspace), files_(files) {
    const auto add = [&](const char* name, const QString& text, const QList<QKeySequence>& keys, auto command) {
        QAction* action = addCommand(files.exportMenu(), name, text, keys);
        action->setEnabled(false);
        connect(action, &QAction::triggered, this, command);
        connect(&workspace, &Workspace::changed, action, [action, &workspace] {
            action->setEnabled(workspace.shown() != nullptr && workspace.snapshot() != nullptr);
        });
    };
    add("exportCsv", tr("W as &CSV…"), {Qt::CTRL | Qt::SHIFT | Qt::Key_E}, &DataExports::exportCsv);
    add("exportLammps", tr("W as a &LAMMPS Table…"), {}, &DataExports::exportLammpsTable);
    add("exportXyz", tr("Spheres as Extended &XYZ…"), {}, &DataExports::exportConfiguration);
    files.exportMenu().addSeparator();
}

DataExports::~DataExports() {
    closing_ = true;
}

void DataExports::save(const QString& title, const QString& suffix, std::function<void(Draft&)> write) {
    const QString path =
        askWhereToSave(window_, title, files_.startingFolder(), suggestedName(workspace_.shown()->plan()), suffix,
                       QString("%1 (*.%2)").arg(suffix.toUpper(), suffix));
    if (path.isEmpty()) {
        return;
    }
    writer_.post(
        [this, path, write = std::move(write)]() -> Background::Reply {
            checkIsNoPartOfRun(path.toStdString());
            Draft draft(path.toStdString());
            write(draft);
            draft.putInPlace();
            return [this, path] { emit done(tr("Exported %1").arg(path)); };
        },
        [this](const std::string& message) { emit failed(QString::fromStdString(message)); });
}

void DataExports::exportCsv() {
    save(tr("Export W(r)"), "csv",
         [reports = workspace_.shown()->reports()](Draft& file) { file.write(potentialCsv(reports)); });
}

void DataExports::exportLammpsTable() {
    try {
        save(tr("Export a LAMMPS Table"), "table",
             [table = lammpsTable(workspace_.snapshot()->curve)](Draft& file) { file.write(table); });
    } catch (const InputError& error) {
        emit failed(tr("%1\n\nComplete the Curve, under In the Lab, does that.").arg(error.what()));
    }
}

void DataExports::exportConfiguration() {
    const RunState state = workspace_.shown()->state();
    Trajectory trajectory{workspace_.snapshot()->shown};
    bool accepted = false;
    trajectory.frames =
        QInputDialog::getInt(&window_, tr("Export the Spheres"), tr("Frames of the box that is shown, a sweep apart:"),
                             1, 1, Trajectory::mostFrames, 10, &accepted);
    if (!accepted) {
        return;
    }
    save(tr("Export the Spheres"), "xyz", [this, state, trajectory](Draft& file) {
        writeExtendedXyz(state, trajectory, [&](std::string_view frame) {
            if (closing_) {
                throw std::runtime_error("The window has closed.");
            }
            file.write(frame);
        });
    });
}

} // namespace depletion
