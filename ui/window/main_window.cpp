#include "ui/window/main_window.h"

#include "engine/io/presets.h"
#include "engine/io/results_file.h"
#include "ui/forms/settings_form.h"
#include "ui/session/workspace.h"
#include "ui/window/appearance.h"
#include "ui/window/comparison_table.h"
#include "ui/window/explorer.h"
#include "ui/window/file_menu.h"
#include "ui/window/inspect_controls.h"
#include "ui/window/plot_stack.h"
#include "ui/window/run_controls.h"
#include "ui/window/run_list.h"
#include "ui/window/status_line.h"
#include "ui/window/views.h"

#include <QActionGroup>
#include <QBoxLayout>
#include <QCheckBox>
#include <QCloseEvent>
#include <QDir>
#include <QDockWidget>
#include <QMenuBar>
#include <QMessageBox>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabWidget>
#include <QToolBar>

namespace depletion {
namespace {

/// Raise it when the docks change, and layouts that were stored before are ignored.
constexpr int layoutVersion = 1;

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
      files_(std::make_unique<FileMenu>(*workspace_, *form_, *menuBar()->addMenu(tr("&File")), *this)),
      views_(std::make_unique<Views>(*workspace_)), explorer_(new Explorer(*workspace_, *form_)),
      toolBar_(addToolBar(tr("Tool Bar"))) {
    setWindowIcon(icon(Symbol::application));
    setAcceptDrops(true);
    toolBar_->setObjectName("toolBar");
    toolBar_->setMovable(false);
    toolBar_->setIconSize({20, 20});
    toolBar_->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    controls_ = new RunControls(*workspace_, *form_, *files_, *menuBar()->addMenu(tr("&Run")), *toolBar_);

    // While the inspector is open, it takes the places of the scene and the plots.
    auto* centre = new QStackedWidget;
    auto* side = new QStackedWidget;
    centre->addWidget(views_->scene());
    setCentralWidget(centre);
    formDock_ = addDock("formDock", tr("Settings"), form_);
    auto* plots = new PlotStack(*workspace_);
    connect(plots, &PlotStack::separationWanted, explorer_, [this](double r) { explorer_->add({r}); });
    side->addWidget(plots);
    plotDock_ = addDock("plotDock", tr("Plots"), side);
    inspect_ =
        std::make_unique<InspectControls>(*workspace_, *menuBar()->addMenu(tr("&Inspect")), *toolBar_, *centre, *side);
    connect(inspect_.get(), &InspectControls::toggled, this, [this](bool open) {
        plotDock_->setWindowTitle(open ? tr("Inspector") : tr("Plots"));
        plotDock_->setVisible(open || !plotDock_->isHidden());
    });
    connect(inspect_.get(), &InspectControls::failed, this, &MainWindow::showFailure);
    connect(files_.get(), &FileMenu::configurationChosen, inspect_.get(), &InspectControls::openConfiguration);
    tableDock_ = addDock("tableDock", tr("Results"), makeTabs());
    fillViewMenu(*menuBar()->addMenu(tr("&View")));
    menuBar()->addMenu(tr("&Help"))->addAction(tr("&About Depletion Lab"), this, &MainWindow::showAbout);

    auto* status = new StatusLine(*workspace_);
    setStatusBar(status);
    connect(workspace_.get(), &Workspace::runAdded, status, &QStatusBar::clearMessage);
    connect(files_.get(), &FileMenu::done, status, &StatusLine::announce);
    connect(explorer_, &Explorer::done, status, &StatusLine::announce);
    connect(workspace_.get(), &Workspace::saved, status, [this, status](const QString& folder) {
        // The outcome of a finished run matters more than its last save.
        if (const Session* shown = workspace_->shown(); !shown || !shown->finished()) {
            status->announce(tr("Saved in %1").arg(folder));
        }
    });
    connect(files_.get(), &FileMenu::failed, this, &MainWindow::showFailure);
    connect(explorer_, &Explorer::failed, this, &MainWindow::showFailure);
    connect(controls_, &RunControls::failed, this, &MainWindow::showFailure);
    connect(workspace_.get(), &Workspace::failed, this, &MainWindow::showFailure);
    connect(workspace_.get(), &Workspace::changed, this, &MainWindow::followWorkspace);
    connect(form_, &SettingsForm::changed, this, [this] {
        if (form_->plan()) {
            workspace_->setPreviewSettings(form_->plan()->runs.front());
        }
    });

    resize(QSize(1600, 900).boundedTo(screen()->availableSize()));
    resetLayout();
    readPreferences();
    setRequest(withPreset({{"preset", "classroom"}}));
    followWorkspace();
}

MainWindow::~MainWindow() = default;

void MainWindow::setRequest(const Request& request) {
    form_->setRequest(request);
}

void MainWindow::showRun(std::shared_ptr<Study> study, const QString& folder) {
    setRequest(
        workspace_->adopt(std::move(study), folder, folder.isEmpty() ? Origin::example : Origin::user).request());
    if (!folder.isEmpty()) {
        files_->remember(folder);
    }
}

void MainWindow::run() {
    controls_->run();
}

void MainWindow::setUnattended() {
    unattended_ = true;
    files_->setUnattended(true);
}

bool MainWindow::showsFinishedRun() const {
    const Session* shown = workspace_->shown();
    return shown != nullptr && shown->finished() && !workspace_->busy() && views_->upToDate();
}

QDockWidget* MainWindow::addDock(const QString& name, const QString& title, QWidget* content) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(name);
    dock->setWidget(content);
    return dock;
}

QWidget* MainWindow::makeTabs() {
    auto* tabs = new QTabWidget;
    tabs->setObjectName("tabs");
    tabs->setDocumentMode(true);
    tabs->addTab(views_->points(), tr("&Points"));
    tabs->addTab(views_->diagnostics(), tr("&Diagnostics"));
    tabs->addTab(new RunList(*workspace_, *form_, *files_), tr("R&uns"));
    auto* comparison = new ComparisonTable(*workspace_);
    tabs->addTab(comparison, tr("&Compare"));
    connect(workspace_.get(), &Workspace::runAdded, tabs, [this, tabs, comparison] {
        if (variedIn(workspace_->shown()->plan()) == "method") {
            tabs->setCurrentWidget(comparison);
        }
    });

    QAction* follow = controls_->followAction();
    auto* box = new QCheckBox(tr("Follow the run"));
    box->setObjectName("followBox");
    box->setToolTip(follow->toolTip());
    box->setChecked(follow->isChecked());
    connect(box, &QCheckBox::clicked, follow, &QAction::trigger);
    connect(follow, &QAction::toggled, box, &QCheckBox::setChecked);
    auto* corner = new QWidget;
    auto* row = new QHBoxLayout(corner);
    row->setContentsMargins(0, 0, 0, 2);
    row->addWidget(explorer_);
    row->addWidget(box);
    tabs->setCornerWidget(corner);
    return tabs;
}

void MainWindow::fillViewMenu(QMenu& menu) {
    int digit = 0;
    for (QDockWidget* dock : {formDock_, plotDock_, tableDock_}) {
        dock->toggleViewAction()->setShortcut(QKeySequence(QString("Ctrl+%1").arg(++digit)));
        menu.addAction(dock->toggleViewAction());
    }
    menu.addAction(tr("&Reset Layout"), Qt::CTRL | Qt::Key_0, this, &MainWindow::resetLayout);
    menu.addAction(tr("&Go to Settings"), Qt::ALT | Qt::Key_S, this, [this] {
        formDock_->show();
        formDock_->activateWindow();
        form_->focusFirstField();
    });
    menu.addAction(tr("&Add a Separation"), Qt::ALT | Qt::Key_A, this, [this] {
        tableDock_->show();
        tableDock_->activateWindow();
        explorer_->setFocus(Qt::ShortcutFocusReason);
    });
    menu.addSeparator();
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

void MainWindow::resetLayout() {
    // Three plots need the full height of a small screen.
    setCorner(Qt::BottomLeftCorner, Qt::LeftDockWidgetArea);
    setCorner(Qt::BottomRightCorner, Qt::RightDockWidgetArea);
    for (const auto& [dock, area] : {std::pair(formDock_, Qt::LeftDockWidgetArea),
                                     {plotDock_, Qt::RightDockWidgetArea},
                                     {tableDock_, Qt::BottomDockWidgetArea}}) {
        dock->setFloating(false);
        addDockWidget(area, dock);
        dock->show();
    }
    toolBar_->show();
    resizeDocks({formDock_, plotDock_}, {form_->sizeHint().width(), width() * 32 / 100}, Qt::Horizontal);
    resizeDocks({tableDock_}, {height() * 25 / 100}, Qt::Vertical);
}

void MainWindow::readPreferences() {
    if (!preferences_) {
        return;
    }
    if (const QString theme = preferences_->value("theme").toString(); !theme.isEmpty()) {
        applyTheme(theme == "dark" ? Theme::dark : Theme::light);
    }
    restoreGeometry(preferences_->value("geometry").toByteArray());
    laidOut_ = restoreState(preferences_->value("docks").toByteArray(), layoutVersion);
    findChild<QSplitter*>("plotSplitter")->restoreState(preferences_->value("plots").toByteArray());
    files_->setRecentFiles(preferences_->value("recent").toStringList());
}

void MainWindow::writePreferences() {
    if (preferences_) {
        preferences_->setValue("geometry", saveGeometry());
        preferences_->setValue("docks", saveState(layoutVersion));
        preferences_->setValue("plots", findChild<QSplitter*>("plotSplitter")->saveState());
        preferences_->setValue("recent", files_->recentFiles());
    }
}

bool MainWindow::event(QEvent* event) {
    // The views' hints would cover the state of a run for as long as the pointer rests on one of them.
    if (event->type() == QEvent::StatusTip && workspace_->shown() != nullptr) {
        return true;
    }
    return QMainWindow::event(event);
}

void MainWindow::showEvent(QShowEvent* event) {
    // Only now is the window's size final.
    if (!std::exchange(laidOut_, true)) {
        resetLayout();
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
    if (!shown) {
        setWindowTitle(tr("Depletion Lab"));
    } else if (shown->precomputed()) {
        setWindowTitle(tr("Precomputed example – Depletion Lab"));
    } else {
        const QString name =
            shown->folder().isEmpty() ? tr("Run %1").arg(shown->number()) : QDir(shown->folder()).dirName();
        setWindowTitle(tr("%1 – Depletion Lab").arg(name));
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
    if (unattended_) {
        return;
    }
    // A run that could not be saved keeps the window open.
    closing_ = false;
    auto* box = new QMessageBox(QMessageBox::Warning, tr("Depletion Lab"), message, QMessageBox::Ok, this);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

void MainWindow::showAbout() {
    QMessageBox::about(this, tr("About Depletion Lab"),
                       tr("<h3>Depletion Lab %1</h3>"
                          "<p>Measures and shows the depletion potential between two big hard spheres in a fluid of "
                          "small ones, by grand-canonical Monte Carlo simulation.</p>"
                          "<p>Free software under the GNU General Public License, version 3 or later, with no "
                          "warranty. Built with Qt, VTK and QCustomPlot.</p>")
                           .arg(QString::fromStdString(version())));
}

} // namespace depletion
