#pragma once

#include <QProcess>
#include <QTemporaryDir>

namespace depletion::testing {

/// For waits that end as soon as they can: a busy machine must not fail a test. In ms.
inline constexpr int timeLimit = 120'000;

/// The real program, with a scratch folder as its home and working directory. It may be started again.
class Program : public QProcess {
public:
    Program() {
        setProcessEnvironment(QProcessEnvironment::systemEnvironment());
        set("XDG_CONFIG_HOME", path("config"));
        set("XDG_DATA_HOME", path("data"));
        // A desktop's own dialogs would take other keys.
        set("QT_QPA_PLATFORMTHEME", "");
        set("XDG_CURRENT_DESKTOP", "none");
        set("XDG_RUNTIME_DIR", scratch_.path());
        setWorkingDirectory(scratch_.path());
    }

    ~Program() override {
        kill();
        waitForFinished();
    }

    /// The variable DEPLETION_LAB may name another build, to show that a test fails there.
    static QString app() { return qEnvironmentVariable("DEPLETION_LAB", DEPLETION_LAB); }

    void set(const QString& name, const QString& value) {
        QProcessEnvironment variables = processEnvironment();
        variables.insert(name, value);
        setProcessEnvironment(variables);
    }

    void loseDisplay() {
        set("DISPLAY", "");
        set("WAYLAND_DISPLAY", "");
    }

    /// The exit status, or −1 after a crash.
    int finish() {
        return (state() == NotRunning || waitForFinished(timeLimit)) && exitStatus() == NormalExit ? exitCode() : -1;
    }

    int run(const QString& arguments, const QString& program = app()) {
        start(program, splitCommand(arguments));
        return finish();
    }

    QString path(const QString& name) const { return scratch_.filePath(name); }

private:
    QTemporaryDir scratch_;
};

} // namespace depletion::testing
