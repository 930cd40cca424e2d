#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "ui/pages/inspect/configuration_window.h"
#include "ui/pages/inspect/diagnosis_dialog.h"
#include <QApplication>

#include <QAction>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QTableWidget>
#include <QTemporaryDir>

#include <clocale>

namespace window_own_code_test {

using namespace depletion;

namespace {

AnalysisDriver answered(WindowDriver& driver) {
    auto& window = driver.find<ConfigurationWindow>();
    AnalysisDriver view(window, *window.findChild<SceneView*>());
    [&] { QTRY_VERIFY_WITH_TIMEOUT(!window.busy(), timeLimit); }();
    if (window.fileAnalysis()) {
        view.settle();
    }
    return view;
}

AnalysisDriver openExample(WindowDriver& driver, const char* file) {
    driver.find<QAction>(file).trigger();
    return answered(driver);
}

/// The main window has fields of the same names.
void typeInto(QWidget& window, const char* name, const QString& text) {
    auto* field = window.findChild<QLineEdit*>(name);
    field->clear();
    QTest::keyClicks(field, text);
}

} // namespace

/// Debugging someone else's code: their files, and their figures.
class WindowOwnCodeTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void initTestCase() { std::setlocale(LC_NUMERIC, "C"); }

    void asksForWhatTheFileLacks() {
        const QTemporaryDir folder;
        QFile file(folder.filePath("mine.xyz"));
        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("1\n\nH 0 0 0\n3\n8 8 8\nH 0.2 1 1\nH 7.7 1 1\nH 4 4 4\n");
        file.close();
        WindowDriver driver;
        driver.answerFileDialog(file.fileName());
        driver.press(Qt::Key_I, Qt::ControlModifier);
        const AnalysisDriver view = answered(driver);
        auto& window = driver.find<ConfigurationWindow>();
        QVERIFY(driver.text("prompt").contains("give their diameter"));
        typeInto(window, "diameter", "0,75");
        answered(driver);
        QVERIFY(driver.text("prompt").contains("has no box"));
        typeInto(window, "box", "8 8 8");
        answered(driver);
        QCOMPARE(view.rows("spheres"), 1);
        QCOMPARE(view.cell("spheres", 0, 2), "0.25");
        view.clickAt({7.7F, 1, 1});
        QCOMPARE(view.selectedRow("spheres"), 0);

        typeInto(window, "start", "2");
        typeInto(window, "mirror", "2");
        answered(driver);
        QVERIFY(driver.text("narration").startsWith("3."));
        typeInto(window, "frame", "0");
        answered(driver);
        QVERIFY(driver.text("findings").contains("Start must be the id of a sphere"));

        QVERIFY(file.open(QIODevice::WriteOnly));
        file.write("4\n\nH 0 0 0\nH 2 2 2\nH 4 4 4\nH 6 6 6\n");
        file.close();
        typeInto(window, "frame", "all");
        answered(driver);
        QVERIFY(driver.text("findings").contains("4 spheres"));
    }

    void columnsAreChosenInThePreview() {
        const QTemporaryDir folder;
        WindowDriver driver;
        driver.answerFileDialog(
            written(folder.filePath("mine.txt"), "0.5 0.2 1.5 1.5\n0.25 7.7 1.5 1.5\n0.5 4.5 4.5 4.5\n"));
        driver.press(Qt::Key_I, Qt::ControlModifier);
        answered(driver);
        QVERIFY(driver.text("prompt").contains("does not say what its 4 columns hold"));
        auto& window = driver.find<ConfigurationWindow>();
        const auto& preview = driver.find<QTableWidget>("columnPreview");
        QVERIFY(preview.isVisible() && preview.item(2, 1)->text() == "7.7");
        for (int column = 0; column < 4; ++column) {
            QTest::keyClick(preview.cellWidget(0, column), "rxyz"[column]);
            answered(driver);
        }
        QCOMPARE(window.findChild<QLineEdit*>("columns")->text(), "radius,x,y,z");
        typeInto(window, "box", "8");
        QCOMPARE(answered(driver).cell("spheres", 0, 2), "0.25");
        QVERIFY(driver.text("findings").contains("plain columns (radius,x,y,z)"));
    }

    void anEarlierFaultIsOneKeyAway() {
        const QTemporaryDir folder;
        WindowDriver driver;
        driver.answerFileDialog(
            written(folder.filePath("run.sph"), "2\n8 8 8\na 1 1 1 1\na 2 1 1 1\n1\n8 8 8\na 1 1 1 1\n"));
        driver.press(Qt::Key_I, Qt::ControlModifier);
        answered(driver);
        auto& findings = driver.find<QLabel>("findings");
        findings.setFocus();
        QTest::keyClick(&findings, Qt::Key_Tab);
        QTest::keyClick(&findings, Qt::Key_Return);
        QCOMPARE(answered(driver).rows("spheres"), 1);
    }

    void missedImageIsShownAndTheProbeIsDragged() {
        WindowDriver driver;
        const AnalysisDriver view = openExample(driver, "periodic-image.xyz");
        const auto& window = driver.find<ConfigurationWindow>();
        QVERIFY(driver.text("findings").contains("periodic image"));
        QCOMPARE(view.spheres(Scene::Tone::fault), std::ssize(window.fileAnalysis()->list->missing));
        view.toggle("images");
        view.picture("mistake-image");

        const std::vector<std::size_t> before = window.fileAnalysis()->analysis.probe->spheres;
        const QPoint from = view.canvas().pixelOf(toVector(view.scene().bodies.back().centre)).toPoint();
        const QPoint to = view.canvas().pixelOf({5, 6, 5}).toPoint();
        QTest::mousePress(&view.canvas(), Qt::LeftButton, {}, from);
        QTest::mouseMove(&view.canvas(), to);
        QTest::mouseRelease(&view.canvas(), Qt::LeftButton, {}, to);
        answered(driver);
        const ProbeCount& probe = *window.fileAnalysis()->analysis.probe;
        QCOMPARE_LT((probe.centre - Position{5, 6, 5}).length(), 0.1);
        QVERIFY(probe.spheres != before);
        QVERIFY(driver.text("findings").contains(QString("= %1 for the shell").arg(probe.spheres.size())));
    }

    void forgottenInnerWallIsShown() {
        WindowDriver driver;
        const AnalysisDriver view = openExample(driver, "inner-wall.lammpstrj");
        QVERIFY(driver.text("findings").contains("inner wall"));
        QVERIFY(view.cell("spheres", 0, 1).contains("wholly inside"));
        view.picture("mistake-wall");
    }

    void clusterCutShortIsShown() {
        WindowDriver driver;
        const AnalysisDriver view = openExample(driver, "short-cluster.xyz");
        QVERIFY(driver.text("findings").contains("cut short"));
        view.toggle("byGeneration");
        view.scrubTo(2);
        view.clickRow("spheres", 0);
        QVERIFY(driver.text("findings").contains("The first, " + view.cell("spheres", 0, 0) + ", stayed"));
        QVERIFY(view.canvas().selection());
        view.picture("mistake-cluster");
    }

    void diagnosisNamesTheFirstMismatch() {
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.05");
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        driver.find<QAction>("checkup").trigger();
        auto& dialog = driver.find<DiagnosisDialog>();
        typeInto(dialog, "theirActivity", "4,53");
        typeInto(dialog, "theirOverlaps", "5.4 +- 0.01");
        QVERIFY(driver.text("diagnosisAdvice").contains("inner wall is missing"));
        typeInto(dialog, "theirOverlaps", "5.2 0.01");
        QVERIFY(driver.text("diagnosisAdvice").contains("All of these agree"));

        QString curve;
        for (const PointEstimate& point : driver.report().estimates.points) {
            curve += QString("%1  %2  0.01\n")
                         .arg(point.r)
                         .arg(*point.potential.value + 2 * std::log(2 / point.r), 0, 'f', 2);
        }
        dialog.findChild<QPlainTextEdit*>()->setPlainText(curve);
        QVERIFY2(driver.text("diagnosisAdvice").contains("The r² factor."), qPrintable(driver.text("diagnosisAdvice")));
        AnalysisDriver::savePicture(dialog, "checkup");
        typeInto(dialog, "theirActivity", "high");
        QVERIFY(driver.text("diagnosisAdvice").contains("must be a number"));
    }
};

const testing::Suite<WindowOwnCodeTest, QApplication> suite;

} // namespace window_own_code_test

#include "window_own_code_test.moc"
