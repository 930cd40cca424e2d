#include "ui/shell/menus/inspect_controls.h"

#include "engine/inspect/replay/audit.h"
#include "ui/pages/inspect/configuration_window.h"
#include "ui/pages/inspect/diagnosis_dialog.h"
#include "ui/pages/inspect/inspector_panel.h"
#include "ui/scene/scene_view.h"
#include "ui/session/workspace.h"
#include "ui/shell/layout/appearance.h"
#include "ui/shell/layout/commands.h"

#include <QApplication>
#include <QCheckBox>
#include <QFileDialog>
#include <QKeyEvent>
#include <QSlider>
#include <QStackedWidget>
#include <QTabWidget>
#include <QToolBar>
#include <QToolButton>

#include <cmath>

namespace depletion {

InspectControls::InspectControls(Workspace& workspace, QMenu& menu, QToolBar& toolBar, QStackedWidget& centre,
                                 QStackedWidget& side)
    : workspace_(workspace), centre_(centre), side_(side), speed_(new QSlider(Qt::Horizontal)) {
    addSteps(menu, toolBar);
    menu.addSeparator();
    audit_ = needRun_.emplace_back(addCommand(menu, "audit", tr("A&udit"), {Qt::CTRL | Qt::Key_U}));
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* now) {
        if (now && now->window() == centre_.window()) {
            now->installEventFilter(this);
        }
    });
    connect(audit_, &QAction::triggered, this,
            [this] { perform([](InspectorPanel& panel) { panel.inspection().audit(); }); });
    auditRuns_ = addCommand(menu, "auditRuns", tr("Audit While &Running"), {});
    auditRuns_->setCheckable(true);
    connect(auditRuns_, &QAction::toggled, this, &InspectControls::followWorkspace);
    saveMove_ = addCommand(menu, "saveMove", tr("Sa&ve This Move…"), {Qt::CTRL | Qt::Key_M});
    connect(saveMove_, &QAction::triggered, this, [this] { panel_->saveMove(); });
    leave_ = addCommand(menu, "leave", tr("&Leave the Inspector"), {Qt::SHIFT | Qt::Key_Escape});
    connect(leave_, &QAction::triggered, this, &InspectControls::close);
    menu.addSeparator();
    const qsizetype before = menu.actions().size();
    addOwnCode(menu);
    ownCode_ = menu.actions().sliced(before);

    connect(&workspace, &Workspace::changed, this, &InspectControls::followWorkspace);
    connect(&workspace, &Workspace::snapshotReady, this, &InspectControls::update);
    update();
}

InspectControls::~InspectControls() {
    // Both refer to what goes before the window's widgets do.
    delete panel_;
    delete diagnosis_;
}

/// A text field would take Ctrl+U for itself, and erase its line.
bool InspectControls::eventFilter(QObject* /*watched*/, QEvent* event) {
    return event->type() == QEvent::ShortcutOverride && audit_->isEnabled() &&
           audit_->shortcut() == QKeySequence(static_cast<QKeyEvent*>(event)->keyCombination());
}

void InspectControls::addSteps(QMenu& menu, QToolBar& toolBar) {
    const auto add = [&](const char* name, const QString& text, const QKeySequence& key, const auto& move) {
        QAction* action = addCommand(menu, name, text, {key});
        connect(action, &QAction::triggered, this, [this, move] {
            perform([move](InspectorPanel& panel) {
                panel.play(0);
                move(panel.inspection());
            });
        });
        needRun_ << action;
        return action;
    };
    const auto to = [](Breakpoint::Kind kind) { return [kind](Inspection& inspection) { inspection.seek({kind}); }; };
    QAction* step = add("step", tr("&Step"), Qt::Key_F10, [](Inspection& inspection) { inspection.forward(); });
    back_ = add("back", tr("&Back"), Qt::Key_F9, [](Inspection& inspection) { inspection.back(); });
    auto* further = new QMenu(&menu);
    further->addAction(
        add("nextAccepted", tr("To the Next &Accepted Move"), Qt::Key_F11, to(Breakpoint::Kind::accepted)));
    change_ = add("nextChange", tr("To the Next &Change of Nₒ or Stage"), Qt::SHIFT | Qt::Key_F11,
                  to(Breakpoint::Kind::change));
    collective_ =
        add("nextCollective", tr("To the Next Cluster or C&hain"), Qt::Key_F12, to(Breakpoint::Kind::collective));
    further->addActions({change_, collective_});
    further->addAction(add("nextSweep", tr("By a S&weep"), Qt::CTRL | Qt::Key_F10,
                           [](Inspection& inspection) { inspection.seekNextSweep(); }));
    play_ = addCommand(menu, "play", tr("&Play Slowly"), {Qt::Key_F8});
    play_->setCheckable(true);
    needRun_ << play_;
    connect(play_, &QAction::triggered, this,
            [this](bool on) { perform([this, on](InspectorPanel& panel) { panel.play(on ? speed() : 0); }); });

    step->setIcon(icon(Symbol::step));
    back_->setIcon(icon(Symbol::back));
    play_->setIcon(icon(Symbol::play));
    explain(*step, tr("Pause the run, and go to its next move that concerns the probe or the cluster"));
    explain(*back_, tr("Back by one step"));
    explain(*play_, tr("Let the moves go by, and build each cluster or chain bit by bit"));
    speed_->setObjectName("speed");
    speed_->setAccessibleName(tr("Speed of slow play"));
    speed_->setToolTip(tr("Speed of slow play: from one move in two seconds to thirty a second"));
    speed_->setRange(-2, 10);
    speed_->setValue(3);
    speed_->setFixedWidth(90);
    connect(speed_, &QSlider::valueChanged, this, [this] {
        if (panel_ && panel_->playing()) {
            panel_->play(speed());
        }
    });
    toolBar.addSeparator();
    toolBar.addActions({back_, step, play_});
    toolBar.addWidget(speed_);
    auto* button = qobject_cast<QToolButton*>(toolBar.widgetForAction(step));
    button->setMenu(further);
    button->setPopupMode(QToolButton::MenuButtonPopup);
}

void InspectControls::addOwnCode(QMenu& menu) {
    connect(addCommand(menu, "openConfiguration", tr("&Open a Configuration…"), {Qt::CTRL | Qt::Key_I}),
            &QAction::triggered, this, [this] {
                openConfiguration(QFileDialog::getOpenFileName(
                    centre_.window(), tr("Open a Configuration"), {},
                    tr("Configurations (*.xyz *.extxyz *.lammpstrj *.dump dump.* *.lmp *.gsd *.sph *.osph *.xyzr "
                       "*.csv *.tsv *.txt *.dat *.gz);;All files (*)")));
            });
    QMenu* examples = menu.addMenu(tr("&Example Mistakes"));
    for (const ExampleMistake& example : exampleMistakes()) {
        connect(addCommand(*examples, example.file, example.title, {}), &QAction::triggered, this,
                [this, example] { ConfigurationWindow::openExample(example, centre_.window())->show(); });
    }
    connect(addCommand(menu, "checkup", tr("&My W Is Off…"), {}), &QAction::triggered, this, [this] {
        if (!diagnosis_) {
            diagnosis_ = new DiagnosisDialog(workspace_, centre_.window());
        }
        diagnosis_->show();
        diagnosis_->activateWindow();
    });
}

void InspectControls::openConfiguration(const QString& path) {
    if (!path.isEmpty()) {
        (new ConfigurationWindow(path, centre_.window()))->show();
    }
}

void InspectControls::auditRuns(bool audited) {
    auditRuns_->setChecked(audited);
}

void InspectControls::showFirstEvent(std::optional<int> overlaps, int mirrorStep) {
    close();
    perform([overlaps, mirrorStep](InspectorPanel& panel) {
        panel.analysis().showFrame(mirrorStep);
        if (overlaps) {
            panel.inspection().seek({Breakpoint::Kind::probeTrialAt, *overlaps});
        }
    });
}

void InspectControls::play(bool playing) {
    if (panel_) {
        panel_->play(playing ? speed() : 0);
    }
}

AnalysisView* InspectControls::analysis() const {
    return panel_ ? &panel_->analysis() : nullptr;
}

const InspectedMove* InspectControls::inspected() const {
    return panel_ ? panel_->inspection().inspected() : nullptr;
}

double InspectControls::speed() const {
    return std::exp2(speed_->value() / 2.0);
}

InspectControls::Subject InspectControls::subject() const {
    const Session& session = *workspace_.shown();
    return {session.number(), session.member(), session.watched()};
}

void InspectControls::perform(Command command) {
    if (panel_) {
        command(*panel_);
        return;
    }
    workspace_.shown()->pause();
    waiting_ = std::move(command);
    followWorkspace();
}

void InspectControls::followWorkspace() {
    for (Session* session : workspace_.sessions()) {
        session->setAuditor(auditRuns_->isChecked() ? faultIn : nullptr);
    }
    const Session* shown = workspace_.shown();
    if (shown == nullptr || shown->running() || (panel_ != nullptr && subject().run != opened_.run)) {
        waiting_ = {};
        close();
    } else if (!shown->busy() && (waiting_ || (panel_ != nullptr && subject() != opened_))) {
        open();
    }
    update();
}

void InspectControls::open() {
    const Command command = std::exchange(waiting_, {});
    // At another separation the layers and the audits stay as the user chose them.
    QMap<QString, bool> ticks;
    for (const QCheckBox* box : panel_ ? panel_->findChildren<QCheckBox*>() : QList<QCheckBox*>()) {
        ticks[box->objectName()] = box->isChecked();
    }
    ticks.remove("onlyHighlighted"); // it goes with the kind of move
    const int tab = panel_ ? panel_->analysis().tabs().currentIndex() : 0;
    close();
    const RunState state = workspace_.shown()->state();
    opened_ = subject();
    Units units = unitsServing(state, opened_.r);
    if (units.empty()) {
        emit failed(tr("There is nothing to inspect here: W is known at this separation without a simulation."));
        return;
    }
    scene_ = new SceneView;
    scene_->setObjectName("inspectorScene");
    panel_ = new InspectorPanel(state.settings, std::move(units), *scene_);
    for (QCheckBox* box : panel_->findChildren<QCheckBox*>()) {
        box->setChecked(ticks.value(box->objectName(), box->isChecked()));
    }
    QTabWidget& tabs = panel_->analysis().tabs();
    tabs.setCurrentIndex(tabs.isTabVisible(tab) ? tab : 0);
    connect(panel_, &InspectorPanel::changed, this, &InspectControls::update);
    connect(panel_, &InspectorPanel::closeWanted, this, &InspectControls::close, Qt::QueuedConnection);
    connect(panel_, &InspectorPanel::done, this, &InspectControls::done);
    connect(panel_, &InspectorPanel::failed, this, &InspectControls::failed);
    centre_.setCurrentIndex(centre_.addWidget(scene_));
    side_.setCurrentIndex(side_.addWidget(panel_));
    emit toggled(true);
    if (command) {
        command(*panel_);
    }
    panel_->inspection().begin();
}

void InspectControls::close() {
    if (panel_) {
        delete std::exchange(panel_, nullptr);
        delete std::exchange(scene_, nullptr);
        emit toggled(false);
        update();
    }
}

void InspectControls::update() {
    for (QAction* action : needRun_) {
        action->setEnabled(workspace_.shown() != nullptr);
    }
    const InspectedMove* seen = inspected();
    const Snapshot* snapshot = workspace_.shown() ? workspace_.snapshot() : nullptr;
    const Layout* layout = snapshot ? &snapshot->layout : nullptr;
    layout = seen ? &seen->boxState->layout : layout;
    back_->setEnabled(seen != nullptr && panel_->inspection().canGoBack());
    saveMove_->setEnabled(seen != nullptr);
    change_->setEnabled(layout != nullptr && layout->overlapCount);
    collective_->setEnabled(layout != nullptr && (layout->clusters || layout->chains));
    play_->setChecked(panel_ != nullptr && panel_->playing());
    leave_->setEnabled(panel_ != nullptr);
    speed_->setEnabled(play_->isEnabled());
}

} // namespace depletion
