#include "tests/desktop/user.h"

#include <QDir>
#include <QGuiApplication>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QScreen>
#include <QTest>

namespace depletion::testing {
namespace {

QString xdotool(const QString& words) {
    return outputOf("xdotool", QProcess::splitCommand(words));
}

/// The visible windows of a process. The search fails if any window closes meanwhile.
QStringList windowsOf(qint64 process, const QStringList& conditions = {}) {
    QProcess search;
    do {
        search.start("xdotool",
                     QStringList{"search", "--all", "--onlyvisible", "--pid", QString::number(process)} + conditions);
        search.waitForFinished(timeLimit);
    } while (search.readAllStandardError().contains("BadWindow"));
    return QString(search.readAllStandardOutput()).split('\n', Qt::SkipEmptyParts);
}

QString activeTitle() {
    return xdotool("getactivewindow getwindowname");
}

} // namespace

QString outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    process.waitForFinished(timeLimit);
    return process.readAllStandardOutput().trimmed();
}

WindowManager::WindowManager() {
    process_.start("openbox", {"--sm-disable"});
    AWAIT(outputOf("wmctrl", {"-m"}).contains("Openbox"));
}

WindowManager::~WindowManager() {
    process_.terminate();
    process_.waitForFinished();
}

User::~User() {
    if (QTest::currentTestFailed()) {
        look(QString("failed-") + QTest::currentTestFunction());
        qInfo().noquote() << "The active window is" << activeTitle() << readAllStandardError();
    }
}

void User::open(const QString& arguments) {
    start(app(), splitCommand(arguments));
    QVERIFY(waitForStarted());
    AWAIT(state() != Running || !(window_ = windowNamed("Depletion Lab$")).isEmpty());
    QVERIFY2(state() == Running, "It has ended at its start.");
    xdotool("windowactivate --sync " + window_);
    await("Depletion Lab");
}

int User::quit() {
    press("ctrl+q");
    return finish();
}

void User::press(const QString& keys) {
    if (!QTest::currentTestFailed()) {
        xdotool("key --delay 120 " + keys);
    }
}

void User::enter(const QString& text) {
    press("ctrl+a");
    outputOf("xdotool", {"type", "--", text});
    press("Return");
}

void User::click(const QPoint& onScreen, int button, int times) {
    xdotool(QString("mousemove %1 %2 click --repeat %3 --delay 60 %4")
                .arg(onScreen.x())
                .arg(onScreen.y())
                .arg(times)
                .arg(button));
}

void User::maximise() {
    click(at(0.3, 0) - QPoint(0, 10), 1, 2);
    AWAIT(isInState("MAXIMIZED_VERT"));
}

void User::pressUntil(const QString& keys, const QString& title) {
    const auto opens = [&] {
        press(keys);
        return QTest::qWaitFor([&] { return activeTitle().contains(title); }, 4000);
    };
    for (int attempt = 0; attempt < timeLimit / 4000 && !QTest::currentTestFailed() && !opens(); ++attempt) {
        press("Escape Escape Escape");
    }
    await(title);
}

void User::saveAs(const QString& title, const QString& name) {
    // The question before it may have the same title, but is far smaller.
    await(title);
    AWAIT(area(xdotool("getactivewindow")).width() > 550);
    enter(name);
}

void User::await(const QString& title) {
    AWAIT(activeTitle().contains(title));
    QTest::qWait(200); // for the focus to arrive
}

void User::awaitMenu() {
    AWAIT(windowsOf(processId()).size() > 1);
}

void User::awaitFinished(int runs) {
    const auto hasEnded = [this](const QString& folder) {
        return resultsOf(folder)["ended_by"].toString("unfinished") != "unfinished";
    };
    AWAIT(std::ranges::count_if(kept(), hasEnded) == runs);
    QTest::qWait(200); // for the window to know it
}

QString User::windowNamed(const QString& pattern) const {
    return windowsOf(processId(), {"--name", pattern}).value(0);
}

bool User::isOnTop(const QString& window) const {
    return outputOf("xprop", {"-root", "_NET_CLIENT_LIST_STACKING"}).endsWith(QString::number(window.toLong(), 16));
}

QRect User::area(const QString& window) const {
    if (window_.isEmpty()) {
        return {}; // xwininfo would wait for a click
    }
    const QString facts = outputOf("xwininfo", {"-id", window.isEmpty() ? window_ : window});
    const auto fact = [&facts](const QString& name) {
        return QRegularExpression(name + ": *(-?\\d+)").match(facts).captured(1).toInt();
    };
    return {fact("Absolute upper-left X"), fact("Absolute upper-left Y"), fact("Width"), fact("Height")};
}

QPoint User::at(double x, double y) const {
    const QRect window = area();
    return window.topLeft() + QPointF(x * window.width(), y * window.height()).toPoint();
}

bool User::isInState(const QString& state) const {
    return outputOf("xprop", {"-id", window_, "_NET_WM_STATE"}).contains(state);
}

QStringList User::kept() const {
    QStringList folders = QDir(path("data/depletion-lab/runs")).entryList(QDir::Dirs | QDir::NoDotAndDotDot);
    return folders.replaceInStrings(QRegularExpression("^"), "data/depletion-lab/runs/");
}

QByteArray User::contents(const QString& name) const {
    QFile file(path(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QJsonObject User::resultsOf(const QString& folder) const {
    return QJsonDocument::fromJson(contents(folder + "/results.json")).object();
}

void User::look(const QString& name) const {
    if (const QString folder = qEnvironmentVariable("DEPLETION_SCREENS"); !folder.isEmpty()) {
        QTest::qWait(1000);
        QGuiApplication::primaryScreen()->grabWindow(0).save(folder + '/' + name + ".png");
    }
}

} // namespace depletion::testing
