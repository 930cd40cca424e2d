#include "tests/support/suite.h"
#include <QDir>
#include <QImage>
#include <QProcess>
#include <QTemporaryDir>
#include <QTest>

namespace launch_test {

namespace {

constexpr int patience = 120'000; // ms

const QString smallRun = "--q 0.5 --eta 0.2 --r 1,1.2 --seed 7 ";

/// The real program, with a scratch folder as its home and working directory.
class Program : public QProcess {
public:
    Program() {
        QProcessEnvironment variables = QProcessEnvironment::systemEnvironment();
        variables.insert("XDG_CONFIG_HOME", path("config"));
        variables.insert("XDG_DATA_HOME", path("data"));
        setProcessEnvironment(variables);
        setWorkingDirectory(scratch_.path());
    }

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
    int finish() { return waitForFinished(patience) && exitStatus() == NormalExit ? exitCode() : -1; }

    int run(const QString& arguments, const QString& program = DEPLETION_LAB) {
        start(program, splitCommand(arguments));
        return finish();
    }

    QString path(const QString& name) const { return scratch_.filePath(name); }

private:
    QTemporaryDir scratch_;
};

} // namespace

class LaunchTest : public QObject {
    Q_OBJECT

private slots:
    void helpNeedsNoDisplay() {
        Program program;
        program.loseDisplay();
        QCOMPARE(program.run("--help"), 0);
        const QByteArray help = program.readAllStandardOutput();
        QVERIFY(help.contains("--screenshot") && help.contains("--eta"));
    }

    void badOptionsAreNamedWithoutADisplay_data() {
        QTest::addColumn<QString>("arguments");
        QTest::addColumn<QString>("named");
        QTest::newRow("range") << "--eta 0.9" << "eta";
        QTest::newRow("unknown option") << "--colour red" << "--colour";
        QTest::newRow("preset") << "--preset nonesuch" << "nonesuch";
        QTest::newRow("missing file") << "missing.toml" << "missing.toml";
        QTest::newRow("example with a setting") << "--example --eta 0.2" << "eta";
        QTest::newRow("size") << "--size 1280" << "--size";
        QTest::newRow("theme") << "--theme sepia" << "--theme";
        QTest::newRow("screenshot") << "--screenshot nowhere/window.png" << "nowhere";
    }

    void badOptionsAreNamedWithoutADisplay() {
        QFETCH(const QString, arguments);
        QFETCH(const QString, named);
        Program program;
        program.loseDisplay();
        QCOMPARE(program.run(arguments), 2);
        const QString message = program.readAllStandardError();
        QVERIFY2(message.contains(named), qPrintable(message));
    }

    void aMissingDisplayIsExplained() {
        Program program;
        program.loseDisplay();
        QCOMPARE(program.run(""), 1);
        QVERIFY(program.readAllStandardError().contains("Is there a display?"));
    }

    void aScreenshotLeavesARunThatBothProgramsOpen() {
        Program program;
        QCOMPARE(program.run(smallRun + "--error 0.3 --out run --screenshot first.png --size 1280x720"), 0);
        QCOMPARE(QImage(program.path("first.png")).size(), QSize(1280, 720));
        QCOMPARE(program.run("resume run --error 0.2", DEPLETION_CLI), 0);
        QCOMPARE(program.run("run --screenshot second.png --theme dark"), 0);
        QVERIFY(QImage(program.path("second.png")).pixelColor(800, 5).lightness() < 80);
        QVERIFY(!QFile::exists(program.path("config/depletion-lab")));
        QCOMPARE(program.run(smallRun + "--out run"), 2);
    }

    void withoutOpenGlTheRunStillEndsInAPicture() {
        Program program;
        program.set("QT_QPA_PLATFORM", "offscreen");
        program.loseDisplay();
        // Far too short to converge.
        QCOMPARE(program.run(smallRun + "--sweeps 1 --screenshot window.png"), 3);
        QCOMPARE(QImage(program.path("window.png")).size(), QSize(1600, 900));
    }

    void terminationLeavesARunThatResumes() {
        Program program;
        program.start(DEPLETION_LAB, QProcess::splitCommand(smallRun + "--seconds 1000 --out run --screenshot a.png"));
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(program.path("run/results.json")), patience);
        program.terminate();
        QCOMPARE(program.finish(), 1);
        QCOMPARE(program.run("resume run --error 0.3", DEPLETION_CLI), 0);
    }
};

const depletion::testing::Suite<LaunchTest> suite;

} // namespace launch_test

#include "launch_test.moc"
