// Pictures, movies and reports, read back by the programs that people would open them with.

#include "tests/support/suite.h"
#include "tests/ui/window/lesson_driver.h"
#include "ui/pages/inspect/analysis_view.h"
#include "ui/scene/scene_canvas.h"
#include "ui/shell/layout/appearance.h"
#include "ui/shell/menus/inspect_controls.h"
#include "ui/shell/menus/lesson_runner.h"
#include "ui/theme/rich_text.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QProcess>
#include <QProgressDialog>
#include <QScopeGuard>
#include <QSignalSpy>
#include <QSpinBox>
#include <QStatusBar>
#include <QTemporaryDir>

namespace window_exports_test {

using namespace depletion;

namespace {

QString outputOf(const QString& program, const QStringList& arguments) {
    QProcess process;
    process.start(program, arguments);
    return process.waitForFinished(timeLimit) ? process.readAllStandardOutput() : "It did not run: " + program.toUtf8();
}

class ExportDriver : public LessonDriver {
public:
    QString path(const QString& name) const { return folder_.filePath(name); }

    void finishRun() {
        fillInSmallRun("error", "0.05");
        click("run");
        QVERIFY(waitUntilIdle());
        QTRY_VERIFY_WITH_TIMEOUT(window().showsFinishedRun(), timeLimit);
    }
    void exportSized(const char* action, const QString& file, const QSize& size, int seconds = 0) {
        QTRY_VERIFY_WITH_TIMEOUT(window().pages().scene().frame(), timeLimit);
        answerDialog([=](QWidget& dialog) {
            dialog.findChild<QSpinBox*>("width")->setValue(size.width());
            dialog.findChild<QSpinBox*>("height")->setValue(size.height());
            if (auto* length = dialog.findChild<QSpinBox*>("seconds")) {
                length->setValue(seconds);
            }
            if (auto* withPlot = dialog.findChild<QAbstractButton*>("withPlot")) {
                withPlot->setChecked(true);
            }
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        answerFileDialog(file);
        command(action);
        QTRY_VERIFY_WITH_TIMEOUT(!window().findChild<QProgressDialog*>(), timeLimit);
    }
    /// Returns its text.
    QString exportReport(const QString& name, const QString& author) {
        answerDialog([=](QWidget& dialog) {
            dialog.findChild<QLineEdit*>()->setText(author);
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        answerFileDialog(path(name));
        press(Qt::Key_P, Qt::ControlModifier);
        if (const QString pictures = qEnvironmentVariable("DEPLETION_PICTURES"); !pictures.isEmpty()) {
            outputOf("pdftoppm", {"-png", "-singlefile", "-r", "90", path(name), pictures + "/" + name.chopped(4)});
        }
        return (outputOf("pdfinfo", {path(name)}) + outputOf("pdftotext", {"-layout", path(name), "-"})).simplified();
    }

private:
    QTemporaryDir folder_;
};

} // namespace

class WindowExportsTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void theSceneHasTheChosenSize() {
        ExportDriver driver;
        driver.exportSized("exportScene", driver.path("wide"), {2400, 1000});
        const QImage image(driver.path("wide.png"));
        QCOMPARE(image.size(), QSize(2400, 1000));
        QSet<QRgb> colours;
        for (int x = 0; x < image.width(); ++x) {
            colours << image.pixel(x, image.height() / 2);
        }
        QVERIFY(colours.size() > 20);
    }

    void everyPlotGoesOutInEachFormat() {
        ExportDriver driver;
        driver.finishRun();
        auto& list = driver.find<QMenu>("exportPlots");
        emit list.aboutToShow();
        QCOMPARE(list.actions().size(), 4);
        for (const QString format : {"PNG", "SVG", "PDF"}) {
            driver.answerDialog([=](QWidget& dialog) {
                dialog.findChild<QComboBox*>("format")->setCurrentText(format);
                dialog.findChild<QSpinBox*>("width")->setValue(1000);
                QTest::keyClick(&dialog, Qt::Key_Return);
            });
            driver.answerFileDialog(driver.path(format));
            driver.command("exportAll");
            QCOMPARE(QDir(driver.path(format)).entryList({"*.csv"}).size(), 4);
            QCOMPARE(QImage(driver.path(format + "/scene.png")).width(), 1000);
        }
        QCOMPARE(QImage(driver.path("PNG/weights.png")).width(), 1000);
        QVERIFY(QFileInfo(driver.path("SVG/unfolded-distribution.svg")).size() > 5000);
        QVERIFY(outputOf("pdftotext", {driver.path("PDF/depletion-potential.pdf"), "-"}).contains("η = 0.2"));

        // The format and the folder are remembered.
        driver.answerDialog([](QWidget& dialog) {
            dialog.findChild<QLineEdit*>("title")->setText("Unfolding");
            QTest::keyClick(&dialog, Qt::Key_Return);
        });
        driver.answerFileDialog("one");
        list.actions()[2]->trigger();
        const QString text = outputOf("pdftotext", {driver.path("one.pdf"), "-"});
        QVERIFY2(text.contains("Unfolding") && text.contains("ln H"), qPrintable(text));
    }

    void theSceneCanDoWithoutCaptionAndHighlights() {
        ExportDriver driver;
        driver.fillInSmallRun("sweeps", "300");
        driver.choose("method", "Overlapping");
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().showsFinishedRun(), timeLimit);
        SceneCanvas& scene = driver.window().pages().scene();
        QVERIFY(scene.scene()->overlapCount);
        for (const char* name : {"sceneCaption", "sceneHighlights"}) {
            scene.parent()->findChild<QAction*>(name)->trigger();
        }
        QVERIFY(!scene.scene()->overlapCount &&
                std::ranges::none_of(scene.scene()->smallSpheres, &Scene::SmallSphere::overlapping));
        driver.exportSized("exportScene", driver.path("bare"), {800, 600});
        const QImage image(driver.path("bare.png"));
        QImage blank(400, 30, image.format());
        blank.fill(image.pixel(0, 0));
        QCOMPARE(image.copy(blank.rect()), blank);
    }

    void aMovieOfThePlaygroundPlays() {
        ExportDriver driver;
        driver.click("playgroundPage");
        // An odd size is more than the usual codec can take as it is.
        driver.exportSized("exportMovie", driver.path("-a 100% movie"), {641, 361}, 1);
        const QString probed =
            outputOf("ffprobe", {"-v", "error", "-count_frames", "-show_entries",
                                 "stream=nb_read_frames,width,color_space,color_primaries,r_frame_rate",
                                 driver.path("-a 100% movie.mp4")});
        for (const char* part :
             {"nb_read_frames=30", "width=640", "r_frame_rate=30/1", "color_space=bt709", "color_primaries=bt709"}) {
            QVERIFY2(probed.contains(part), qPrintable(probed));
        }
        QCOMPARE(QDir(driver.path({})).entryList(QDir::AllEntries | QDir::NoDotAndDotDot).size(), 1);
    }

    void aMovieOfAFinishedRunRepeatsIt() {
        ExportDriver driver;
        driver.finishRun();
        const Estimate first = driver.report().estimates.points.front().potential;
        driver.exportSized("exportMovie", driver.path("run"), {320, 240}, 1);
        QVERIFY(QFileInfo(driver.path("run.mp4")).size() > 1000);
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.workspace().shown()->number(), 2);
        QCOMPARE(driver.report().estimates.points.front().potential.value, first.value);
    }

    void withoutFfmpegAClusterMoveBecomesNumberedFrames() {
        const auto restore = qScopeGuard([path = qgetenv("PATH")] { qputenv("PATH", path); });
        ExportDriver driver;
        qputenv("PATH", driver.path({}).toUtf8());
        driver.command("lesson7");
        driver.command("nextStep");
        const InspectControls& inspector = driver.window().inspection();
        QTRY_VERIFY_WITH_TIMEOUT(inspector.analysis() && inspector.analysis()->lastFrame() > 0, timeLimit);
        driver.exportSized("exportMovie", driver.path("move"), {640, 360}, 1);
        QVERIFY(driver.window().statusBar()->currentMessage().contains("frames"));
        const QDir frames(QDir(driver.path({})).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot).value(0).filePath());
        const QFileInfoList files = frames.entryInfoList({"*.png"}, QDir::Files, QDir::Name);
        QCOMPARE(files.size(), 30);
        QCOMPARE(QImage(files.front().filePath()).size(), QSize(640, 360));
        QVERIFY(QImage(files.front().filePath()) != QImage(files.back().filePath()));
    }

    void theReportIsOnePageWithSeedAndTable() {
        ExportDriver driver;
        applyTheme(Theme::dark);
        driver.finishRun();
        const QString text = driver.exportReport("short.pdf", "<b>Zoë</b>");
        const QString value =
            QString::fromStdString(describe(driver.report().estimates.points.front().potential)).mid(1);
        for (const QString& part :
             QStringList{"Pages: 1", "<b>Zoë</b>", "Seed: 7", "Size ratio q: 0.5", "1.4000", value}) {
            QVERIFY2(text.contains(part), qPrintable(part + " in " + text));
        }
        QCOMPARE(outputOf("pdfimages", {"-list", driver.path("short.pdf")}).count(" rgb "), 2);

        driver.command("openExample");
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().shown()->precomputed() && driver.window().showsFinishedRun(),
                                 timeLimit);
        QVERIFY(driver.exportReport("report.pdf", "A student").contains("Pages: 1"));
    }

    void aReportNamesItsLesson() {
        ExportDriver driver;
        driver.command("lesson4");
        driver.command("nextStep");
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().pages().current().handout(), timeLimit);
        const QString text = driver.exportReport("lesson-report.pdf", {});
        QVERIFY2(text.contains("Filling the box") && text.contains("Seed: 4"), qPrintable(text));
    }

    void homeworkIsHandedInWithItsQuestionAndAnswer() {
        ExportDriver driver;
        driver.window().lessons().openAt(builtInLessons().front(), 4);
        driver.push("lessonSetUp");
        QVERIFY(driver.waitUntilIdle());
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().showsFinishedRun(), timeLimit);
        QTest::keyClicks(&driver.find<QWidget>("lessonAnswer"), "W < -1.6, so <b>one</b> bar & *no_more*");
        const QString text = driver.exportReport("homework.pdf", "A student");
        for (const char* part : {"Pages: 1", "How many error bars apart", "W < -1.6, so <b>one</b> bar & *no_more*",
                                 "Small spheres: Ideal"}) {
            QVERIFY2(text.contains(part), qPrintable(text));
        }
    }

    void anUnderscoreInATitleStaysOne() {
        ExportDriver driver;
        driver.drop(written(driver.path("own.md"), "# Two_spheres at r_bb\n\n## My_own step\n\nText.\n"));
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().lessons().isOpen(), timeLimit);
        driver.finishRun();
        const QString text = driver.exportReport("own.pdf", {});
        QVERIFY2(text.contains("Two_spheres at rbb: My_own step"), qPrintable(text));
        QCOMPARE(richText("Two_spheres, ΔN_o and σ_b"), "Two_spheres, ΔN<sub>o</sub> and σ<sub>b</sub>");
    }

    void whatCannotBeExportedSaysWhy() {
        ExportDriver driver;
        driver.window().setUnattended();
        QSignalSpy failures(&driver.window(), &MainWindow::failed);
        driver.command("exportReport");
        driver.exportSized("exportMovie", driver.path("none"), {320, 240}, 1);
        QCOMPARE(failures.size(), 2);
        for (const QVariantList& failure : failures) {
            QVERIFY(failure.front().toString().contains("Press Run"));
        }
        QVERIFY(QDir(driver.path({})).isEmpty());
    }
};

const testing::Suite<WindowExportsTest, QApplication> suite;

} // namespace window_exports_test

#include "window_exports_test.moc"
