#include "ui/shell/menus/data_exports.h"

#include "engine/base/input_error.h"
#include "engine/inspect/files/xyz_export.h"
#include "engine/lab/lammps_table.h"
#include "engine/store/results_file.h"
#include "engine/store/study_folder.h"
#include "ui/export/slurm_dialog.h"
#include "ui/files/saving.h"
#include "ui/forms/settings_form.h"
#include "ui/session/inspection.h"
#include "ui/session/workspace.h"
#include "ui/shell/layout/commands.h"
#include "ui/shell/menus/file_menu.h"
#include "ui/shell/menus/inspect_controls.h"

#include <QCoreApplication>
#include <QInputDialog>
#include <QStandardPaths>

namespace depletion {

DataExports::DataExports(QWidget& window, Workspace& workspace, SettingsForm& form, FileMenu& files,
                         InspectControls& inspector)
    : window_(window), workspace_(workspace), form_(form), files_(files), inspector_(inspector) {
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
    QAction* slurm = addCommand(files.exportMenu(), "exportSlurm", tr("Settings as a Sl&urm Script…"), {});
    connect(slurm, &QAction::triggered, this, &DataExports::exportSlurmScript);
    connect(&form, &SettingsForm::changed, slurm, [slurm, &form] { slurm->setEnabled(form.plan().has_value()); });
    files.exportMenu().addSeparator();
}

DataExports::~DataExports() {
    abandon();
}

QString DataExports::nameOfShown() const {
    return suggestedName(workspace_.shown()->plan());
}

void DataExports::save(const QString& title, const QString& name, const QString& suffix,
                       std::function<void(Draft&)> write) {
    const QString path = askWhereToSave(window_, title, files_.startingFolder(), name, suffix);
    if (path.isEmpty()) {
        return;
    }
    abandoned_ = false;
    ++jobs_;
    const auto end = [this] {
        --jobs_;
        emit idle();
    };
    writer_.post(
        [this, path, end, write = std::move(write)]() -> Background::Reply {
            checkIsNoPartOfRun(path.toStdString());
            Draft draft(path.toStdString(), Existing::replace);
            write(draft);
            draft.putInPlace();
            return [this, path, end] {
                emit done(tr("Exported %1").arg(path));
                end();
            };
        },
        [this, end](const std::string& message) {
            emit failed(QString::fromStdString(message));
            end();
        });
}

void DataExports::exportCsv() {
    save(tr("Export W(r)"), nameOfShown(), "csv",
         [reports = workspace_.shown()->reports()](Draft& file) { file.write(potentialCsv(reports)); });
}

void DataExports::exportLammpsTable() {
    try {
        save(tr("Export a LAMMPS Table"), nameOfShown(), "table",
             [table = lammpsTable(workspace_.snapshot()->curve)](Draft& file) { file.write(table); });
    } catch (const InputError& error) {
        emit failed(tr("%1\n\nComplete the Curve, under In the Lab, does that.").arg(error.what()));
    }
}

void DataExports::exportConfiguration() {
    emit boxWanted();
    if (const InspectedMove* seen = inspector_.inspected()) {
        exportInspectedBox(*seen);
        return;
    }
    const RunState state = workspace_.shown()->state();
    Trajectory trajectory{workspace_.snapshot()->shown};
    bool accepted = false;
    trajectory.frames =
        QInputDialog::getInt(&window_, tr("Export the Spheres"), tr("Frames of the box that is shown, a sweep apart:"),
                             1, 1, Trajectory::mostFrames, 10, &accepted);
    if (!accepted) {
        return;
    }
    save(tr("Export the Spheres"), nameOfShown(), "xyz", [this, state, trajectory](Draft& file) {
        writeExtendedXyz(state, trajectory, [&](std::string_view frame) {
            if (abandoned_) {
                throw std::runtime_error(tr("The export of the spheres was given up.").toStdString());
            }
            file.write(frame);
        });
    });
}

void DataExports::exportInspectedBox(const InspectedMove& seen) {
    // Slow play goes on while the dialogs are open, and `seen` is gone by then.
    const std::int64_t sweeps = seen.history.back()->start->sweeps();
    const Settings settings = workspace_.shown()->settings();
    std::array boxes{*seen.boxState, *seen.boxState};
    boxes.front().make({&seen.move(), 1});
    QStringList choices{tr("After the move that is shown"), tr("Before it")};
    for (int box = 0; box < choices.size() && boxes.at(box).layout.overlapCount; ++box) {
        choices[box] += tr(", with Nₒ = %1").arg(*boxes.at(box).layout.overlapCount);
    }
    bool accepted = false;
    const QString choice = QInputDialog::getItem(&window_, tr("Export the Spheres"), tr("The inspector's box:"),
                                                 choices, 0, false, &accepted);
    if (accepted) {
        save(tr("Export the Spheres"), nameOfShown(), "xyz",
             [frame = extendedXyz(settings, boxes.at(choices.indexOf(choice)), sweeps)](Draft& file) {
                 file.write(frame);
             });
    }
}

void DataExports::exportSlurmScript() {
    if (!form_.plan()) {
        return;
    }
    SlurmDialog dialog(&window_, form_.request(), suggestedName(form_.plan()->runs));
    if (dialog.exec() == QDialog::Accepted && dialog.jobs()) {
        const QString program =
            QStandardPaths::findExecutable("depletion", {QCoreApplication::applicationDirPath() + "/../bin"});
        save(dialog.windowTitle(), dialog.runName(), "sh",
             [script = dialog.jobs()->script(program.toStdString())](Draft& file) { file.write(script); });
    }
}

} // namespace depletion
