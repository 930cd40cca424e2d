// However the real window is left, it starts again, and on the screen.

#include "tests/desktop/user.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QGuiApplication>
#include <QScreen>

namespace desktop_layout_test {

using namespace depletion::testing;

const QString preferences = "config/depletion-lab/depletion-lab.conf";

class DesktopLayoutTest : public QObject {
    Q_OBJECT

    WindowManager manager_;

private slots:
    void aWindowStartsAsItWasLeft_data() {
        QTest::addColumn<QString>("left");
        for (const char* left : {"normal", "maximised", "full-screen", "presenting", "floating"}) {
            QTest::newRow(left) << left;
        }
    }

    void aWindowStartsAsItWasLeft() {
        QFETCH(const QString, left);
        User user;
        user.open();
        user.press("alt+1");
        const QRect usual = user.area();
        if (left == "maximised" || left == "presenting") {
            user.maximise();
        }
        if (left == "full-screen" || left == "presenting") {
            left == "presenting" ? user.press("ctrl+shift+f")
                                 : void(outputOf("wmctrl", {"-r", ":ACTIVE:", "-b", "add,fullscreen"}));
            AWAIT(user.isInState("FULLSCREEN"));
        }
        if (left == "floating") {
            user.click(user.at(0.85, 0) + QPoint(0, 99), 1, 2); // its title bar, with Qt 6.4 and 6.8
            AWAIT(!user.windowNamed("^Plots$").isEmpty());
        }
        QCOMPARE(user.quit(), 0);
        if (const QString folder = qEnvironmentVariable("DEPLETION_SCREENS"); !folder.isEmpty()) {
            QFile::copy(user.path(preferences), folder + '/' + left + ".conf");
        }

        user.open();
        user.look(left);
        QVERIFY(!user.isInState("FULLSCREEN"));
        QCOMPARE(user.isInState("MAXIMIZED_VERT"), left == "maximised" || left == "presenting");
        AWAIT(left == "floating" ? user.isOnTop(user.windowNamed("^Plots$")) : user.windowNamed("^Plots$").isEmpty());
        QVERIFY(user.isInState("MAXIMIZED_VERT") || user.area() == usual);
        QCOMPARE(user.quit(), 0);
    }

    /// From the last run of one lesson to the playground of the next.
    void aPresentationStaysOnTheScreen() {
        User user;
        user.open("--lesson 2 --present");
        user.press("Next Next Next Next Next Next Next Next");
        QTest::qWait(1000);
        QCOMPARE(user.area(), QGuiApplication::primaryScreen()->geometry());
    }

    void aStoredLayoutFitsThisScreen_data() {
        QTest::addColumn<QString>("file");
        for (const QFileInfo& file : QDir(LAYOUTS).entryInfoList({"*.conf"})) {
            QTest::newRow(qPrintable(file.baseName())) << file.filePath();
        }
    }

    void aStoredLayoutFitsThisScreen() {
        QFETCH(const QString, file);
        User user;
        QVERIFY(QDir().mkpath(user.path("config/depletion-lab")) && QFile::copy(file, user.path(preferences)));
        const QRect screen = QGuiApplication::primaryScreen()->geometry();
        // A lesson moves the docks at once.
        for (const char* arguments : {"", "--lesson 5 --present"}) {
            user.open(arguments);
            AWAIT(screen.contains(user.area()));
            const QString floating = user.windowNamed("^Plots$");
            QVERIFY(floating.isEmpty() || screen.contains(user.area(floating).center()));
            user.look(QString("stored-%1-%2").arg(QTest::currentDataTag()).arg(qstrlen(arguments)));
            QCOMPARE(user.quit(), 0);
        }
    }
};

const Suite<DesktopLayoutTest, QGuiApplication> suite;

} // namespace desktop_layout_test

#include "desktop_layout_test.moc"
