// The inspector and movies, in the real window.

#include "tests/desktop/user.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QGuiApplication>

namespace desktop_exports_test {

using namespace depletion::testing;

namespace {

/// Of ten minutes.
void startRecording(User& user) {
    user.open("--playground");
    user.pressUntil("alt+f e m", "Export a Movie");
    user.press("alt+l");
    user.enter("600");
    user.saveAs("Export a Movie", "eta0.32");
    AWAIT(QFile::exists(user.path("eta0.32-frames/frame-00003.png")));
}

} // namespace

class DesktopExportsTest : public QObject {
    Q_OBJECT

    WindowManager manager_;

private slots:
    void theSpheresGoOutAsTheInspectorHasThem() {
        User user;
        user.open("--method III --q 0.5 --eta 0.2 --r 1 --seed 7 --sweeps 2000");
        user.press("F5");
        user.awaitFinished(1);
        user.pressUntil("alt+f e x", "Export the Spheres");
        user.press("Return");
        user.saveAs("Export the Spheres", "run");
        AWAIT(user.contents("run.xyz").contains(" 1\n"));

        user.await("Run 1");
        user.press("F10");
        QTest::qWait(2000);
        user.click(user.at(0.71, 1) - QPoint(0, 76)); // Run until N_o reaches 0
        QTest::qWait(3000);
        user.pressUntil("alt+f e x", "Export the Spheres");
        user.look("inspected-box");
        user.press("Return");
        user.saveAs("Export the Spheres", "empty-q0.5");
        AWAIT(user.contents("empty-q0.5.xyz").contains("\nAg "));
        QVERIFY(!user.contents("empty-q0.5.xyz").contains(" 1\n"));
    }

    void aFinishedRunGoesStraightToItsNextCluster() {
        User user;
        user.open("--method IV --q 0.5 --eta 0.1 --r 1 --seed 7 --error 0.2");
        user.press("F5");
        user.awaitFinished(1);
        // Only the inspector's movie is that of a move.
        user.pressUntil("F12 alt+f e m", "Export a Movie");
        user.press("alt+l");
        user.enter("1");
        AWAIT(user.area(user.windowNamed("Export a Movie")).width() > 550);
        user.await("Export a Movie");
        user.press("Return");
        AWAIT(QFile::exists(user.path("move.mp4")));
        user.look("cluster");
    }

    void quittingEndsTheMovieAndKeepsIt() {
        User user;
        startRecording(user);
        QCOMPARE(user.quit(), 0);
        const QString facts = outputOf("ffprobe", {"-show_streams", user.path("eta0.32.mp4")});
        QVERIFY2(facts.contains("codec_name=h264") && facts.contains("pix_fmt=yuv420p"), qPrintable(facts));
        QVERIFY(!QFile::exists(user.path("eta0.32-frames")));
    }

    void theButtonEndsTheRecordingAndThenTheEncoder() {
        User user;
        QFile encoder(user.path("ffmpeg"));
        QVERIFY(encoder.open(QIODevice::WriteOnly) &&
                encoder.write("#!/bin/sh\necho $$ \"$@\" >../encoder\nexec sleep 600\n") > 0);
        encoder.close();
        encoder.setPermissions(encoder.permissions() | QFile::ExeOwner);
        user.set("PATH", user.path({}) + ':' + qgetenv("PATH"));
        startRecording(user);
        const auto clickButton = [&user] {
            user.click(user.area(user.windowNamed("^Movie$")).bottomRight() - QPoint(40, 22));
        };
        clickButton();
        AWAIT(user.contents("encoder").contains("h264"));
        const QString process = "/proc/" + user.contents("encoder").split(' ').front();
        user.look("encoding");
        QVERIFY(QFile::exists(process));
        clickButton();
        AWAIT(!QFile::exists(process) && user.windowNamed("^Movie$").isEmpty());
        QVERIFY(QFile::exists(user.path("eta0.32-frames/frame-00001.png")));
    }
};

const Suite<DesktopExportsTest, QGuiApplication> suite;

} // namespace desktop_exports_test

#include "desktop_exports_test.moc"
