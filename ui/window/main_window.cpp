#include "ui/window/main_window.h"

#include "engine/io/presets.h"
#include "ui/classroom/lesson_panel.h"
#include "ui/classroom/theory_panel.h"
#include "ui/forms/settings_form.h"
#include "ui/lab/lab_window.h"
#include "ui/session/theory_shelf.h"
#include "ui/session/workspace.h"
#include "ui/window/appearance.h"
#include "ui/window/commands.h"
#include "ui/window/data_exports.h"
#include "ui/window/explorer.h"
#include "ui/window/export_menu.h"
#include "ui/window/file_menu.h"
#include "ui/window/help_menu.h"
#include "ui/window/inspect_controls.h"
#include "ui/window/lesson_menu.h"
#include "ui/window/lesson_runner.h"
#include "ui/window/pages.h"
#include "ui/window/plot_chooser.h"
#include "ui/window/plot_stack.h"
#include "ui/window/presentation.h"
#include "ui/window/recovery_offer.h"
#include "ui/window/result_tabs.h"
#include "ui/window/run_controls.h"
#include "ui/window/status_line.h"
#include "ui/window/window_layout.h"

#include <QActionGroup>
#include <QCloseEvent>
#include <QDir>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QToolBar>

namespace depletion {
namespace {

QStringList localFiles(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            paths << url.toLocalFile();
        }
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(QSettings* preferences)
    : preferences_(preferences), form_(new SettingsForm), workspace_(std::make_unique<Workspace>()),
      theories_(std::make_unique<TheoryShelf>()),
      files_(std::make_unique<FileMenu>(*workspace_, *form_, *menuBar()->addMenu(tr("&File")), *this)),
      dataExports_(std::make_unique<DataExports>(*this, *workspace_, *form_, *files_)),
      pages_(std::make_unique<Pages>(*workspace_, *theories_)), plots_(std::make_unique<PlotChooser>(*pages_)),
      explorer_(new Explorer(*workspace_, *form_)), layout_(new WindowLayout(*this)),
      status_(new StatusLine(*workspace_)) {
    setWindowIcon(icon(Symbol::application));
    setAcceptDrops(true);
    setCentralWidget(pages_->centre());
    setStatusBar(status_);

    RunPage& runPage = pages_->run();
    QMenu* runMenu = menuBar()->addMenu(tr("&Run"));
    connect(runMenu, &QMenu::triggered, this, [this] { pages_->show(Activity::run); });
    controls_ = new RunControls(*workspace_, *form_, *files_, *runMenu, layout_->runBar());
    inspect_ = std::make_unique<InspectControls>(*workspace_, *menuBar()->addMenu(tr("&Inspect")), layout_->runBar(),
                                                 runPage.centreStack(), runPage.sideStack());
    auto* tabs = new ResultTabs(*workspace_, *theories_, runPage.views(), *form_, *files_);
    tabs->fillCorner(explorer_, controls_->followAction());
    lessons_ = std::make_unique<LessonRunner>(
        LessonRunner::Stage{*workspace_, *theories_, *form_, *pages_, *plots_, *tabs, *inspect_});
    exports_ = std::make_unique<ExportMenu>(*this, *files_, *pages_, *plots_, *inspect_, *lessons_);
    layout_->fill({form_, pages_->side(), tabs, &lessons_->panel()});

    QMenu* lessonMenu = menuBar()->addMenu(tr("&Lessons"));
    fillLessonMenu(*lessonMenu, *lessons_, *files_);
    fillViewMenu(*menuBar()->addMenu(tr("&View")));
    lessonMenu->menuAction()->setToolTip(tr("Eight short lessons on depletion and how to measure it"));
    addMenuButton(layout_->pageBar(), *lessonMenu);
    layout_->pageBar().addSeparator();
    connect(new HelpMenu(*this, *menuBar()->addMenu(tr("&Help"))), &HelpMenu::failed, this, &MainWindow::showFailure);

    connectPages();
    connectMessages();
    connect(workspace_.get(), &Workspace::changed, this, &MainWindow::followWorkspace);
    connect(form_, &SettingsForm::changed, this, [this] {
        if (form_->plan()) {
            workspace_->setPreviewSettings(form_->plan()->runs.front());
        }
    });

    resize(QSize(1600, 900).boundedTo(screen()->availableSize()));
    layout_->reset();
    readPreferences();
    setRequest(withPreset({{"preset", "classroom"}}));
    followWorkspace();
}

void MainWindow::connectPages() {
    connect(&pages_->run().plotStack(), &PlotStack::separationWanted, explorer_,
            [this](double r) { explorer_->add({r}); });
    connect(inspect_.get(), &InspectControls::toggled, this, [this](bool open) {
        if (open) {
            pages_->show(Activity::run);
            pages_->setPresenting(presentation_->active());
        }
        layout_->setInspecting(open);
    });
    connect(files_.get(), &FileMenu::configurationChosen, inspect_.get(), &InspectControls::openConfiguration);
    connect(files_.get(), &FileMenu::lessonChosen, lessons_.get(), &LessonRunner::open);
    connect(files_.get(), &FileMenu::tableChosen, this, [this](const QString& path) { lab().openTable(path); });
    connect(files_.get(), &FileMenu::opened, this, [this] { pages_->show(Activity::run); });
    connect(pages_.get(), &Pages::runWanted, this, &MainWindow::start);
    connect(pages_.get(), &Pages::switched, this, &MainWindow::adaptLayout);
    connect(lessons_.get(), &LessonRunner::toggled, this, &MainWindow::adaptLayout);
    connect(lessons_.get(), &LessonRunner::stepShown, this, &MainWindow::adaptLayout);
    connect(presentation_, &Presentation::toggled, this, &MainWindow::adaptLayout);
}

void MainWindow::connectMessages() {
    const auto announce = [this](const QString& message) {
        status_->announce(message);
        presentation_->announce(message);
    };
    connect(workspace_.get(), &Workspace::runAdded, status_, &QStatusBar::clearMessage);
    connect(files_.get(), &FileMenu::done, this, announce);
    connect(dataExports_.get(), &DataExports::done, this, announce);
    connect(explorer_, &Explorer::done, this, announce);
    connect(exports_.get(), &ExportMenu::done, this, announce);
    connect(workspace_.get(), &Workspace::saved, this, [this](const QString& folder) {
        // The outcome of a finished run matters more than its last save.
        if (const Session* shown = workspace_->shown(); !shown || !shown->finished()) {
            status_->announce(tr("Saved in %1").arg(folder));
        }
    });
    connect(files_.get(), &FileMenu::failed, this, &MainWindow::showFailure);
    connect(workspace_.get(), &Workspace::noted, this, &MainWindow::showMessage);
    connect(dataExports_.get(), &DataExports::failed, this, &MainWindow::showFailure);
    connect(explorer_, &Explorer::failed, this, &MainWindow::showFailure);
    connect(exports_.get(), &ExportMenu::failed, this, &MainWindow::showFailure);
    connect(controls_, &RunControls::failed, this, &MainWindow::showFailure);
    connect(inspect_.get(), &InspectControls::failed, this, &MainWindow::showFailure);
    connect(pages_.get(), &Pages::failed, this, &MainWindow::showFailure);
    connect(workspace_.get(), &Workspace::failed, this, &MainWindow::showFailure);
}

MainWindow::~MainWindow() = default;

void MainWindow::setRequest(const Request& request) {
    form_->setRequest(request);
}

void MainWindow::showRun(const OpenedRun& run) {
    const Session& session = workspace_->adopt(run);
    setRequest(session.request());
    if (!session.folder().isEmpty()) {
        files_->remember(session.folder());
    }
}

void MainWindow::guardAgainstCrashes(const Autosaving& autosaving) {
    workspace_->setAutosaving(autosaving);
    connect(new RecoveryOffer(*this, autosaving.backupRoot), &RecoveryOffer::recovered, this, &MainWindow::showRun);
}

void MainWindow::run() {
    controls_->run();
}

void MainWindow::start(const Request& request) {
    setRequest(request);
    run();
}

LabWindow& MainWindow::lab() {
    if (!lab_) {
        lab_ = std::make_unique<LabWindow>(*workspace_, *theories_, this);
        connect(lab_.get(), &LabWindow::runWanted, this, &MainWindow::start);
        connect(lab_.get(), &LabWindow::completionWanted, this, [this](const std::vector<double>& separations) {
            separations.empty() ? controls_->goOn() : explorer_->add(separations);
        });
    }
    lab_->show();
    lab_->activateWindow();
    return *lab_;
}

void MainWindow::setUnattended() {
    unattended_ = true;
    files_->setUnattended(true);
}

bool MainWindow::showsFinishedRun() const {
    const Session* shown = workspace_->shown();
    return shown != nullptr && shown->finished() && !workspace_->busy() && !theories_->busy() &&
           pages_->run().views().upToDate();
}

void MainWindow::fillViewMenu(QMenu& menu) {
    layout_->pageBar().addActions(pages_->addCommands(menu));
    QAction* inTheLab = addCommand(menu, "lab", tr("In the La&b…"), {Qt::ALT | Qt::Key_4});
    explain(*inTheLab, tr("What this W means for real colloids, and how it compares with your data"));
    connect(inTheLab, &QAction::triggered, this, [this] { lab(); });
    layout_->pageBar().addAction(inTheLab);
    menu.addSeparator();
    presentation_ = new Presentation(*this, menu);
    connect(addCommand(menu, "nextPlot", tr("&Next Plot"), {Qt::Key_F3}), &QAction::triggered, plots_.get(),
            &PlotChooser::chooseNext);
    addTheoryCommands(*menu.addMenu(tr("&Theories")), *theories_);
    menu.addSeparator();
    layout_->addCommands(menu);
    const auto goTo = [this](QWidget& widget) {
        pages_->show(Activity::run);
        layout_->reveal(widget);
    };
    menu.addAction(tr("&Go to Settings"), Qt::ALT | Qt::Key_S, this, [this, goTo] {
        goTo(*form_);
        form_->focusFirstField();
    });
    menu.addAction(tr("&Add a Separation"), Qt::ALT | Qt::Key_A, this, [this, goTo] {
        goTo(*explorer_);
        explorer_->setFocus(Qt::ShortcutFocusReason);
    });
    menu.addSeparator();
    addThemes(menu);
}

void MainWindow::addThemes(QMenu& menu) {
    auto* themes = new QActionGroup(&menu);
    for (const Theme theme : {Theme::light, Theme::dark}) {
        const bool dark = theme == Theme::dark;
        QAction* action = themes->addAction(menu.addAction(dark ? tr("&Dark") : tr("&Light")));
        action->setObjectName(dark ? "dark" : "light");
        action->setCheckable(true);
        connect(&menu, &QMenu::aboutToShow, action, [action, theme] { action->setChecked(currentTheme() == theme); });
        connect(action, &QAction::triggered, this, [this, action, theme] {
            applyTheme(theme);
            if (preferences_) {
                preferences_->setValue("theme", action->objectName());
            }
        });
    }
}

void MainWindow::adaptLayout() {
    const bool presenting = presentation_->active();
    pages_->setPresenting(presenting);
    plots_->setAlone(presenting);
    layout_->adapt(
        {pages_->activity() == Activity::run, lessons_->isOpen(), presenting, presenting && lessons_->needsTables()});
    followWorkspace();
    status_->setHint(pages_->current().hint());
}

void MainWindow::readPreferences() {
    if (!preferences_) {
        return;
    }
    if (const QString theme = preferences_->value("theme").toString(); !theme.isEmpty()) {
        applyTheme(theme == "dark" ? Theme::dark : Theme::light);
    }
    restoreGeometry(preferences_->value("geometry").toByteArray());
    laidOut_ = layout_->restore(preferences_->value("docks").toByteArray());
    pages_->run().plots().restoreState(preferences_->value("plots").toByteArray());
    files_->setRecentFiles(preferences_->value("recent").toStringList());
}

void MainWindow::writePreferences() {
    if (preferences_) {
        preferences_->setValue("geometry", presentation_->usualGeometry());
        preferences_->setValue("docks", layout_->save());
        preferences_->setValue("plots", pages_->run().plots().saveState());
        preferences_->setValue("recent", files_->recentFiles());
    }
}

bool MainWindow::event(QEvent* event) {
    // The views' hints would cover the state of a run for as long as the pointer rests on one of them.
    if (event->type() == QEvent::StatusTip && (workspace_->shown() != nullptr || pages_->activity() != Activity::run)) {
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::showEvent(QShowEvent* event) {
    // Only now is the window's size final.
    if (!std::exchange(laidOut_, true)) {
        layout_->reset();
    }
    QMainWindow::showEvent(event);
}

/// Closing takes two passes: the first stops the runs, and the second comes when they have been saved.
void MainWindow::closeEvent(QCloseEvent* event) {
    event->ignore();
    if (!closing_) {
        if (!std::ranges::all_of(workspace_->sessions(), [this](Session* run) { return files_->mayDiscard(*run); })) {
            return;
        }
        workspace_->pauseAll();
    }
    closing_ = workspace_->busy();
    if (!closing_) {
        writePreferences();
        event->accept();
    }
}

void MainWindow::followWorkspace() {
    const Session* shown = workspace_->shown();
    if (!shown || pages_->activity() != Activity::run) {
        setWindowTitle(tr("Depletion Lab"));
    } else if (shown->precomputed()) {
        setWindowTitle(tr("Precomputed example – Depletion Lab"));
    } else {
        const QString name =
            shown->folder().isEmpty() ? tr("Run %1").arg(shown->number()) : QDir(shown->folder()).dirName();
        setWindowTitle(tr("%1 – Depletion Lab")
                           .arg(QString(name).replace("[*]", "[*][*]"))); // or Qt would take it for its own mark
    }
    if (closing_ && !workspace_->busy()) {
        QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!localFiles(*event->mimeData()).isEmpty()) {
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    for (const QString& path : localFiles(*event->mimeData())) {
        files_->open(path);
    }
    // A file manager would delete what it believes to have been moved.
    event->setDropAction(Qt::CopyAction);
    event->accept();
}

void MainWindow::showFailure(const QString& message) {
    emit failed(message);
    // A run that could not be saved keeps the window open.
    closing_ = closing_ && unattended_;
    showMessage(message);
}

void MainWindow::showMessage(const QString& message) {
    if (unattended_) {
        return;
    }
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Depletion Lab"), message, QMessageBox::Ok, this);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace depletion
