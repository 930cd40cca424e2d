#include "ui/shell/menus/run_controls.h"

#include "engine/base/input_error.h"
#include "engine/run/continuation.h"
#include "engine/settings/presets.h"
#include "ui/forms/field.h"
#include "ui/forms/settings_form.h"
#include "ui/session/workspace.h"
#include "ui/shell/layout/appearance.h"
#include "ui/shell/layout/commands.h"
#include "ui/theme/rich_text.h"

#include <QMenu>
#include <QToolBar>

namespace depletion {

RunControls::RunControls(Workspace& workspace, SettingsForm& form, QMenu& menu, QToolBar& toolBar)
    : QObject(&menu), workspace_(workspace), form_(form),
      run_(addCommand(menu, "run", tr("&Run"), {Qt::CTRL | Qt::Key_R, Qt::Key_F5})),
      pause_(addCommand(menu, "pause", tr("Res&ume"), {Qt::CTRL | Qt::Key_Period, Qt::Key_F6})),
      restart_(addCommand(menu, "restart", tr("Re&start"), {Qt::CTRL | Qt::SHIFT | Qt::Key_R})),
      continue_(addCommand(menu, "continue", tr("&Continue"), {Qt::CTRL | Qt::Key_G, Qt::Key_F7})) {
    run_->setIcon(icon(Symbol::run));
    pause_->setIcon(icon(Symbol::resume));
    restart_->setIcon(icon(Symbol::restart));
    continue_->setIcon(icon(Symbol::extend));
    explain(*restart_, tr("Remove this run, and start its settings again"));
    connect(run_, &QAction::triggered, this, &RunControls::run);
    connect(pause_, &QAction::triggered, this, &RunControls::pauseOrResume);
    connect(restart_, &QAction::triggered, this, &RunControls::restart);
    connect(continue_, &QAction::triggered, this, &RunControls::extend);
    toolBar.addActions({run_, pause_, restart_, continue_});
    // Keeps the room of its longer name, so that its neighbours stay under the pointer.
    QWidget* pauseButton = toolBar.widgetForAction(pause_);
    pauseButton->setMinimumWidth(pauseButton->sizeHint().width());

    menu.addSeparator();
    follow_ = addCommand(menu, "follow", tr("&Follow the Run"), {Qt::CTRL | Qt::Key_L});
    follow_->setCheckable(true);
    explain(*follow_, tr("Move on to the next separation every few seconds"));
    connect(follow_, &QAction::triggered, &workspace, &Workspace::setFollowing);
    connect(addCommand(menu, "next", tr("&Next Separation"), {Qt::ALT | Qt::Key_Right}), &QAction::triggered, this,
            [this] { workspace_.selectNeighbour(1); });
    connect(addCommand(menu, "previous", tr("Pre&vious Separation"), {Qt::ALT | Qt::Key_Left}), &QAction::triggered,
            this, [this] { workspace_.selectNeighbour(-1); });
    nextMember_ = addCommand(menu, "nextMember", tr("Next State or &Method"), {Qt::ALT | Qt::Key_Down});
    connect(nextMember_, &QAction::triggered, this, [this] {
        Session& session = *workspace_.shown();
        session.showMember((session.member() + 1) % session.plan().size());
    });
    addPresets(menu, toolBar);

    connect(&workspace, &Workspace::changed, this, &RunControls::update);
    connect(&form, &SettingsForm::changed, this, &RunControls::update);
    update();
}

void RunControls::addPresets(QMenu& menu, QToolBar& toolBar) {
    menu.addSeparator();
    QMenu* list = menu.addMenu(icon(Symbol::preset), tr("Pr&eset"));
    for (const Preset& preset : presets()) {
        QAction* action = list->addAction(QString::fromStdString(preset.name + "  –  " + preset.description));
        action->setObjectName(QString::fromStdString("preset " + preset.name));
        connect(action, &QAction::triggered, this, [this, &preset] {
            // They go with the machine, not with the state.
            const auto threads = form_.request().find("threads");
            form_.setRequest(threads == form_.request().end() ? preset.request
                                                              : overridden(preset.request, {*threads}));
        });
    }
    list->menuAction()->setToolTip(tr("Fill in the form with ready-made settings"));
    toolBar.addSeparator();
    addMenuButton(toolBar, *list);
}

bool RunControls::formDescribesShownRun() const {
    const Session* session = workspace_.shown();
    return session != nullptr && form_.plan() && essentials(form_.request()) == session->request();
}

Continuation RunControls::nextContinuation() const {
    const Session* session = workspace_.shown();
    if (!session || session->running() || !session->snapshot() || !form_.plan()) {
        return {};
    }
    return continuation(session->summary(), session->request(), essentials(form_.request()));
}

void RunControls::run() {
    if (!form_.plan()) {
        return;
    }
    Session* unfinished = nullptr;
    for (Session* session : workspace_.sessions()) {
        const bool fits = !session->finished() && session->request() == essentials(form_.request());
        unfinished = fits && (unfinished == nullptr || unfinished != workspace_.shown()) ? session : unfinished;
    }
    if (unfinished) {
        workspace_.show(*unfinished);
        workspace_.resume(*unfinished);
    } else {
        workspace_.start(form_.request());
    }
}

void RunControls::goOn() {
    if (Session& session = *workspace_.shown(); session.finished()) {
        extend();
    } else {
        workspace_.resume(session);
    }
}

void RunControls::pauseOrResume() {
    if (Session& session = *workspace_.shown(); session.running()) {
        session.pause();
    } else {
        workspace_.resume(session);
    }
}

void RunControls::restart() {
    Session& session = *workspace_.shown();
    try {
        workspace_.start(session.request());
        workspace_.remove(session);
    } catch (const InputError& error) {
        emit failed(plainText(inFormWords(error.what())));
    }
}

void RunControls::extend() {
    Session& session = *workspace_.shown();
    const Continuation next = nextContinuation();
    const bool related = sameMeasurement(session.request(), essentials(form_.request()));
    try {
        session.extend(next.changes, next.request);
        workspace_.resume(session);
        if (related) {
            form_.setRequest(next.request);
        }
    } catch (const InputError& error) {
        emit failed(
            tr("%1\n\nRun starts a new run with the settings in the form.").arg(plainText(inFormWords(error.what()))));
    }
}

void RunControls::update() {
    const Session* session = workspace_.shown();
    const bool running = session != nullptr && session->running();
    const bool paused = session != nullptr && !running && !session->finished();

    run_->setEnabled(form_.plan() && !(running && formDescribesShownRun()));
    if (!form_.plan()) {
        explain(*run_, tr("Correct the value that is marked in the form first"));
    } else if (session && !session->finished() && formDescribesShownRun()) {
        explain(*run_, running ? tr("These settings are running") : tr("Go on with this run"));
    } else {
        explain(*run_, tr("Start a run with the settings in the form; earlier runs are kept"));
    }

    pause_->setEnabled(running || paused);
    pause_->setText(paused ? tr("Res&ume") : tr("Pa&use"));
    pause_->setIcon(icon(paused ? Symbol::resume : Symbol::pause));
    explain(*pause_, paused ? tr("Go on with this run") : tr("Stop for now; a pause never changes the results"));

    restart_->setEnabled(session != nullptr);
    nextMember_->setEnabled(session != nullptr && session->plan().size() > 1);

    const Continuation next = nextContinuation();
    continue_->setEnabled(!next.changes.empty());
    explain(*continue_, next.changes.empty() ? tr("Extend a finished run to a smaller error or further separations")
                                             : QString::fromStdString(next.description));
    follow_->setChecked(workspace_.following());
}

} // namespace depletion
