#pragma once

#include "tests/desktop/program.h"

#include <QJsonObject>
#include <QRect>
#include <QTest>

/// Unlike QTRY_VERIFY it does not ask again once the answer was yes, and does not wait in a test that has failed.
#define AWAIT(condition)                                                                                               \
    QVERIFY2(QTest::qWaitFor([&] { return QTest::currentTestFailed() || (condition); }, timeLimit), #condition)

namespace depletion::testing {

QString outputOf(const QString& program, const QStringList& arguments);

/// Openbox, on the test's display, for as long as it lives.
class WindowManager {
public:
    WindowManager();
    ~WindowManager();

private:
    QProcess process_;
};

/// Works the real program from outside, with the X server's own pointer and keys. It knows no more than a person: the
/// windows on the screen, their titles, and the files. What it waits for in vain fails the test.
class User : public Program {
public:
    ~User() override;

    /// Starts the app, and waits for its window.
    void open(const QString& arguments = {});
    /// By Ctrl+Q. Returns the exit status.
    int quit();

    /// As xdotool names them, with spaces between: "alt+f e x".
    void press(const QString& keys);
    /// Into the field that has the focus, in place of its text, and then Return.
    void enter(const QString& text);
    void click(const QPoint& onScreen, int button = 1, int times = 1);
    void maximise();
    /// Presses these keys until the title of the active window has `title`, for commands that are not ready at once.
    void pressUntil(const QString& keys, const QString& title);
    /// Waits for that dialog, and has it save under this name.
    void saveAs(const QString& title, const QString& name);

    /// Until the title of the active window has this.
    void await(const QString& title);
    void awaitMenu();
    /// Until so many runs of the data folder have ended.
    void awaitFinished(int runs);

    /// The id of a visible window whose title matches, or nothing.
    QString windowNamed(const QString& pattern) const;
    bool isOnTop(const QString& window) const;
    /// Of the main window, or that with this id.
    QRect area(const QString& window = {}) const;
    /// The point at these shares of the main window's width and height.
    QPoint at(double x, double y) const;
    /// Such as "MAXIMIZED_VERT".
    bool isInState(const QString& state) const;

    /// The folders of the runs in the data folder, by name.
    QStringList kept() const;
    QByteArray contents(const QString& name) const;
    QJsonObject resultsOf(const QString& folder) const;
    /// Saves the screen, if the variable DEPLETION_SCREENS names a folder.
    void look(const QString& name) const;

private:
    QString window_;
};

} // namespace depletion::testing
