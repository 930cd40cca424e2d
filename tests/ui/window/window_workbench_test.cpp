// The notebook of runs, and the paper's figures.

#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "ui/plots/potential_plot.h"
#include "ui/plots/trend_plot.h"
#include "ui/session/inspection.h"
#include "ui/shell/layout/pages.h"
#include "ui/shell/menus/inspect_controls.h"

#include <QApplication>
#include <QLineEdit>
#include <QTemporaryDir>
#include <QTreeWidget>

namespace window_workbench_test {

using namespace depletion;

class WindowWorkbenchTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void selectedRunsArePlottedAndExported() {
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.05");
        driver.type("r", "1");
        for (const char* eta : {"0.2", "0.05", "0.15", "0.1", "0.25"}) {
            driver.type("eta", eta);
            driver.click("run");
            QVERIFY(driver.waitUntilIdle());
        }
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 1);
        driver.press(Qt::Key_U, Qt::AltModifier);
        auto& list = driver.find<QTreeWidget>("runs");
        driver.press(Qt::Key_F2);
        QTest::keyClicks(list.findChild<QLineEdit*>(), "densest so far");
        QTest::keyClick(list.findChild<QLineEdit*>(), Qt::Key_Return);
        QTRY_VERIFY_WITH_TIMEOUT(list.hasFocus(), timeLimit);
        QTest::keyClick(&list, Qt::Key_A, Qt::ControlModifier);
        const auto& trend = driver.find<TrendPlot>();
        QTRY_COMPARE_WITH_TIMEOUT(trend.figure().backdrops.size(), 2U, timeLimit);
        QVERIFY(trend.isVisible() && trend.pointCount() == 5 && trend.figure().xLabel == "η");
        AnalysisDriver::savePicture(driver.window(), "notebook");

        const QTemporaryDir folder;
        driver.answerFileDialog(folder.filePath("runs"));
        driver.push("exportRuns");
        QFile file(folder.filePath("runs.csv"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QList<QByteArray> rows = file.readAll().trimmed().split('\n');
        QVERIFY(rows.size() == 6 && rows.back().contains(",0.5,0.25,hard,") &&
                rows.back().contains(",densest so far,"));

        // Another run of the shown state joins it in the plot unasked, and the trend goes with the selection.
        driver.choose("method", "Overlapping");
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 2);
        QVERIFY(!trend.isVisible());

        // The run that is shown can be pinned.
        driver.press(Qt::Key_U, Qt::AltModifier);
        driver.press(Qt::Key_Space);
        driver.type("eta", "0.02");
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 2);
    }

    void theFiguresSetUpTheirViews() {
        WindowDriver driver;
        const auto inspected = [&driver] { return driver.window().inspection().inspected(); };
        driver.command("figure2");
        QTRY_VERIFY_WITH_TIMEOUT(inspected() && inspected()->boxState->layout.overlapCount == 0, timeLimit);
        QVERIFY(driver.window().pages().scene().scene()->marks.empty());
        driver.command("figure7b");
        QTRY_VERIFY_WITH_TIMEOUT(inspected() && inspected()->analysis->reflection &&
                                     inspected()->boxState->layout.overlapCount == 3,
                                 timeLimit);
        QVERIFY(driver.text("narration").startsWith("3. There they make 3"));
        driver.command("figure5a");
        QVERIFY(driver.waitUntilIdle() && !inspected());
        QTRY_COMPARE_WITH_TIMEOUT(driver.find<Plot>("timeSeries").figure().xLabel, "CPU time / s", timeLimit);
        driver.command("nextStep");
        auto& unfolded = driver.find<Plot>("distribution");
        QTRY_VERIFY_WITH_TIMEOUT(unfolded.figure().gap, timeLimit);
        if (const QString pictures = qEnvironmentVariable("DEPLETION_PICTURES"); !pictures.isEmpty()) {
            written(pictures + "/figure.png",
                    unfolded.exported({.pixels = {1280, 720}, .format = "png", .typeSize = 18}));
        }
    }
};

const testing::Suite<WindowWorkbenchTest, QApplication> suite;

} // namespace window_workbench_test

#include "window_workbench_test.moc"
