#include "app/desktop/launch.h"
#include "app/desktop/plot_file.h"
#include "engine/base/input_error.h"
#include "engine/platform/process.h"
#include "engine/settings/plan.h"
#include "ui/files/saving.h"
#include "ui/pages/lab/lab_page.h"
#include "ui/scene/scene_view.h"
#include "ui/session/workspace.h"
#include "ui/shell/layout/pages.h"
#include "ui/shell/layout/presentation.h"
#include "ui/shell/main_window.h"
#include "ui/shell/menus/inspect_controls.h"
#include "ui/shell/menus/lesson_runner.h"

#include <QApplication>
#include <QSettings>
#include <QTimer>

#include <clocale>
#include <cmath>
#include <iostream>

namespace depletion {
namespace {

using namespace std::chrono_literals;

enum ExitStatus { finished = 0, failed = 1, badInput = 2, notConverged = 3, bySignal = 128 };

void complain(const std::string& message) {
    std::cerr << "depletion-lab: " << message << '\n';
}

/// Qt's answer to a missing display is to abort, with advice to reinstall the program.
void explainMissingDisplay(QtMsgType type, const QMessageLogContext& /*context*/, const QString& message) {
    if (type == QtFatalMsg) {
        complain("No window can be opened. Is there a display? Without one, use `depletion run`, or put `xvfb-run` "
                 "before this command to take a --screenshot.");
        std::_Exit(failed);
    }
    if (type != QtInfoMsg) {
        complain(message.toStdString());
    }
}

/// A signal quits as the user would. At the end of a session they may come several at once.
void closeWhenInterrupted(MainWindow& window) {
    platform::catchSignals();
    auto* poll = new QTimer(&window);
    QObject::connect(poll, &QTimer::timeout, &window, [&window, poll] {
        if (platform::caughtSignal == 0) {
            return;
        }
        if (QWidget* dialog = QApplication::activePopupWidget() ? QApplication::activePopupWidget()
                                                                : QApplication::activeModalWidget()) {
            dialog->close();
            return;
        }
        poll->stop();
        window.setUnattended();
        window.close();
    });
    poll->start(200ms);
}

void takeScreenshot(MainWindow& window, const Launch& launch) {
    const std::vector<Report>& reports = window.workspace().shown()->reports();
    std::cerr << describeOutcome(reports) << '\n';
    try {
        Draft draft(launch.screenshot, launch.overwrite ? Existing::replace : Existing::refuse);
        draft.write(pngOf(window.grab().toImage()).toStdString());
        draft.putInPlace();
        QApplication::exit(allConverged(reports) ? finished : notConverged);
    } catch (const std::runtime_error& error) {
        complain(error.what());
        QApplication::exit(failed);
    }
}

void runForScreenshot(MainWindow& window, const Launch& launch) {
    Workspace& workspace = window.workspace();
    QObject::connect(&window, &MainWindow::failed, &window, [] { QApplication::exit(failed); });
    auto* poll = new QTimer(&window);
    QObject::connect(poll, &QTimer::timeout, &window, [&window, &launch, poll, seenBefore = false]() mutable {
        // Twice in a row, since the plots redraw on the event loop's next turn.
        const bool seen = window.showsFinishedRun();
        if (std::exchange(seenBefore, seen) && seen) {
            poll->stop();
            takeScreenshot(window, launch);
        }
    });
    poll->start(100ms);
    if (workspace.shown()) {
        workspace.resume(*workspace.shown());
    } else {
        window.run();
    }
}

void prepare(MainWindow& window, const Launch& launch) {
    if (launch.theme) {
        applyTheme(*launch.theme);
    }
    if (launch.size) {
        window.setWindowState(Qt::WindowNoState);
        window.resize(launch.size->front(), launch.size->back());
    }
    window.inspection().auditRuns(launch.audit);
    if (launch.run) {
        window.showRun(*launch.run);
    } else {
        window.setRequest(launch.request);
        window.workspace().setNextFolder(QString::fromStdString(launch.folder));
    }
    if (launch.shown) {
        const Settings settings = (launch.run ? launch.run->study->settings() : planOf(launch.request).runs).front();
        window.workspace().select(
            std::ranges::min(settings.separations, {}, [&](double r) { return std::abs(r - *launch.shown); }));
    }
}

/// These need a window that is on the screen.
void openExtras(MainWindow& window, const Launch& launch) {
    window.inspection().openConfiguration(QString::fromStdString(launch.configuration));
    if (launch.bare) {
        window.returnToLastPlace();
    }
    if (launch.playground) {
        window.pages().show(Activity::playground);
        window.pages().current().centre()->setFocus();
    }
    if (launch.lesson) {
        window.lessons().open(*launch.lesson);
    }
    if (!launch.table.empty()) {
        window.lab().openTable(QString::fromStdString(launch.table));
    }
    window.presentation().action()->setChecked(launch.present);
}

int plotWithoutWindow(const Launch& launch, char** argv) {
#ifndef Q_OS_WIN // which always has a display, and its fonts only there
    qputenv("QT_QPA_PLATFORM", "offscreen");
#endif
    int argc = 1;
    const QApplication application(argc, argv);
    std::setlocale(LC_NUMERIC, "C");
    applyTheme(launch.theme.value_or(Theme::light));
    writePlot(launch.plotted, launch.plot, launch.overwrite);
    if (!allConverged(launch.plotted)) {
        std::cerr << "Note: " << describeOutcome(launch.plotted) << '\n';
    }
    return finished;
}

int openWindow(Launch launch, char** argv) {
    SceneView::requestOpenGlFormat();
    // The options are ours alone.
    int argc = 1;
    qInstallMessageHandler(explainMissingDisplay);
    const QApplication application(argc, argv);
    qInstallMessageHandler(nullptr);
    // QApplication has adopted the user's locale, which may put decimal commas into files.
    std::setlocale(LC_NUMERIC, "C");
    QApplication::setApplicationName("depletion-lab");
    QApplication::setDesktopFileName("depletion-lab");

    // A screenshot looks the same for every user.
    const bool interactive = launch.screenshot.empty();
    const auto preferences = interactive ? std::make_unique<QSettings>("depletion-lab", "depletion-lab") : nullptr;
    applyTheme(interactive ? currentTheme() : Theme::light);
    if (!interactive && !launch.size) {
        launch.size = {1600, 900};
    }

    MainWindow window(preferences.get());
    QObject::connect(&window, &MainWindow::failed, [](const QString& message) { complain(message.toStdString()); });
    if (!interactive) {
        window.setUnattended();
    }
    prepare(window, launch);
    launch.run.reset();
    closeWhenInterrupted(window);
    window.show();
    openExtras(window, launch);
    if (!interactive) {
        runForScreenshot(window, launch);
    }
    const int status = QApplication::exec();
    if (window.workspace().behind()) {
        return failed;
    }
    if (platform::caughtSignal != 0) {
        return bySignal + platform::caughtSignal;
    }
    const bool closedBeforeScreenshot = !interactive && !window.isVisible();
    return closedBeforeScreenshot ? failed : status;
}

} // namespace
} // namespace depletion

int main(int argc, char** argv) {
    using namespace depletion;
    depletion::platform::prepareStreams();
    try {
        auto launch = parseLaunch(argc, argv);
        if (!launch) {
            return finished;
        }
        return launch->plot.empty() ? openWindow(std::move(*launch), argv) : plotWithoutWindow(*launch, argv);
    } catch (const InputError& error) {
        complain(error.what());
        return badInput;
    } catch (const std::exception& error) {
        complain(error.what());
        return failed;
    }
}
