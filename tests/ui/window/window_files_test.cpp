#include "engine/settings/resolve.h"
#include "engine/settings/settings_file.h"
#include "engine/store/results_file.h"
#include "engine/store/run_folder.h"
#include "tests/support/suite.h"
#include "tests/ui/window/window_driver.h"
#include "ui/plots/potential_plot.h"
#include "ui/shell/layout/appearance.h"

#include <QAbstractButton>
#include <QAction>
#include <QApplication>
#include <QDockWidget>
#include <QMenu>
#include <QMessageBox>
#include <QScopeGuard>
#include <QSettings>
#include <QTemporaryDir>

#include <clocale>

namespace window_files_test {

using namespace depletion;

namespace {

void answerQuestion(WindowDriver& driver, QMessageBox::StandardButton answer, int& asked) {
    driver.answerDialog([answer, &asked](QWidget& dialog) {
        ++asked;
        QTest::mouseClick(dynamic_cast<QMessageBox&>(dialog).button(answer), Qt::LeftButton);
    });
}

} // namespace

class WindowFilesTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void initTestCase() { std::setlocale(LC_NUMERIC, "C"); }

    void theExampleIsLabelledUntilItIsExtended() {
        WindowDriver driver;
        for (int time = 0; time < 2; ++time) {
            // The form tells when it has been opened, also the second time.
            driver.type("eta", "0.1");
            driver.find<QAction>("openExample").trigger();
            QTRY_COMPARE_WITH_TIMEOUT(driver.text("eta"), "0.32", timeLimit);
            QTRY_VERIFY_WITH_TIMEOUT(driver.text("state").startsWith("Precomputed with seed 1"), timeLimit);
        }
        QVERIFY(driver.window().windowTitle().startsWith("Precomputed"));
        QVERIFY(driver.find<PotentialPlot>().figure().title.ends_with("precomputed"));
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 31);

        driver.click("continue");
        QTRY_COMPARE_WITH_TIMEOUT(driver.find<PotentialPlot>().figure().title, "Depletion potential", timeLimit);
        QCOMPARE(driver.workspace().sessions().size(), 1U);
        QTRY_VERIFY_WITH_TIMEOUT(isUnnamed(driver.workspace().shown()->folder().toStdString()), timeLimit);
    }

    void aRunIsSavedOpenedAndContinued() {
        const QTemporaryDir scratch;
        const QString folder = scratch.filePath("première mesure");
        Estimates saved;
        {
            WindowDriver driver;
            driver.fillInSmallRun("sweeps", "500");
            driver.click("run");
            QVERIFY(driver.waitUntilIdle());
            QVERIFY(driver.enabled("continue") && !driver.enabled("pause"));
            saved = driver.report().estimates;
            driver.answerFileDialog(folder);
            driver.press(Qt::Key_S, Qt::ControlModifier);
            QTRY_COMPARE_WITH_TIMEOUT(driver.workspace().shown()->folder(), folder, timeLimit);
        }
        WindowDriver driver;
        driver.answerFileDialog(folder);
        driver.press(Qt::Key_O, Qt::ControlModifier);
        QVERIFY(driver.waitUntilIdle());
        QVERIFY(driver.report().estimates == saved);
        QCOMPARE(driver.text("sweeps"), "500");

        driver.click("continue");
        QCOMPARE(driver.text("sweeps"), "1000");
        QVERIFY(driver.waitUntilIdle());
        QVERIFY(driver.report().estimates.points[0].sweeps > saved.points[0].sweeps);

        driver.type("r", "1,1");
        driver.click("continue");
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.cell(1, 0), "1.10");
        QVERIFY(driver.report().estimates.points[1].potential.value);
        QVERIFY(openRun(folder.toStdString())->report().estimates == driver.report().estimates);

        QFile table(scratch.filePath("table.csv"));
        driver.answerFileDialog(scratch.filePath("table"));
        driver.press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
        QTRY_VERIFY_WITH_TIMEOUT(table.exists(), timeLimit);
        QVERIFY(table.open(QIODevice::ReadOnly));
        QCOMPARE(table.readAll().toStdString(), potentialCsv(driver.report()));
    }

    void aSeriesIsSavedAndOpenedAsOne() {
        const QTemporaryDir scratch;
        const QString folder = scratch.filePath("series");
        std::string saved;
        {
            WindowDriver driver;
            driver.workspace().setNextFolder(folder);
            driver.fillInSmallRun("error", "0.3");
            driver.type("eta", "0.05 0.1");
            driver.click("run");
            QVERIFY(driver.waitUntilIdle());
            saved = potentialCsv(driver.workspace().shown()->reports());
        }
        WindowDriver driver;
        driver.drop(folder);
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.text("eta"), "0.05; 0.1");

        QFile table(scratch.filePath("trend.csv"));
        driver.answerFileDialog(table.fileName());
        driver.press(Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
        QTRY_VERIFY_WITH_TIMEOUT(table.exists(), timeLimit);
        QVERIFY(table.open(QIODevice::ReadOnly));
        QCOMPARE(table.readAll().toStdString(), saved);
    }

    void settingsAreSavedAndDroppedBackIn() {
        const QTemporaryDir scratch;
        const QString file = scratch.filePath("mine.toml");
        WindowDriver driver;
        driver.type("eta", "0,17");
        driver.answerFileDialog(file);
        driver.find<QAction>("saveSettings").trigger();
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(file), timeLimit);
        QVERIFY(readSettingsFile(file.toStdString()).at("eta") == SettingValue(0.17));
        driver.type("eta", "0.1");
        driver.drop(file);
        QTRY_COMPARE_WITH_TIMEOUT(driver.text("eta"), "0.17", timeLimit);
    }

    void aBadFileIsExplainedAndChangesNothing() {
        const QTemporaryDir scratch;
        QFile file(scratch.filePath("bad.toml"));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write("eta = 0.1\nq = 7\n") > 0 && file.flush());
        WindowDriver driver;
        driver.type("eta", "0.17");
        driver.drop(file.fileName());
        QVERIFY(takeMessage().contains("bad.toml"));
        driver.drop(scratch.path());
        QVERIFY(takeMessage().contains(scratch.path()));
        QCOMPARE(driver.text("eta"), "0.17");
        QVERIFY(!driver.workspace().shown());
    }

    void closingSavesARunThatHasAFolder() {
        const QTemporaryDir scratch;
        WindowDriver driver;
        driver.workspace().setNextFolder(scratch.filePath("run"));
        driver.fillInSmallRun("seconds", "1000");
        driver.click("run");
        QVERIFY(driver.waitForValues());
        driver.press(Qt::Key_Q, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(!driver.window().isVisible(), timeLimit);
        QVERIFY(openRun(scratch.filePath("run").toStdString())->report().estimates == driver.report().estimates);
    }

    void aRunThatCanBeSavedNowhereKeepsTheWindowOpen() {
        const QTemporaryDir scratch;
        const auto restore = qScopeGuard([data = qgetenv("XDG_DATA_HOME")] { qputenv("XDG_DATA_HOME", data); });
        qputenv("XDG_DATA_HOME", written(scratch.filePath("no folder"), "").toUtf8());
        const QString folder = scratch.filePath("run");
        WindowDriver driver;
        driver.workspace().setNextFolder(folder);
        driver.fillInSmallRun("seconds", "1000");
        driver.click("run");
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().shown()->named(), timeLimit);
        QVERIFY(QDir(folder).removeRecursively());

        driver.press(Qt::Key_Q, Qt::ControlModifier);
        QVERIFY(takeMessage().contains("could not be saved"));
        QVERIFY(driver.waitUntilIdle());
        int asked = 0;
        answerQuestion(driver, QMessageBox::Cancel, asked);
        driver.press(Qt::Key_Q, Qt::ControlModifier);
        QTRY_COMPARE_WITH_TIMEOUT(asked, 1, timeLimit);
        QVERIFY(driver.window().isVisible());
        answerQuestion(driver, QMessageBox::Discard, asked);
        driver.press(Qt::Key_Q, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(!driver.window().isVisible(), timeLimit);
    }

    void aRunWithoutItsCheckpointShowsItsResults() {
        const QTemporaryDir scratch;
        Study study(std::array{resolve({{"method", "umbrella"}, {"r", std::vector{1.0}}, {"error", 0.3}})});
        study.execute();
        saveStudy(study, createStudyFolder(scratch.filePath("run").toStdString()));
        QVERIFY(QFile::remove(scratch.filePath("run/checkpoint.bin")));
        WindowDriver driver;
        driver.drop(scratch.filePath("run"));
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().showsFinishedRun(), timeLimit);
        QCOMPARE(potentialCsv(driver.report()), potentialCsv(study.reports()));
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 1);
        driver.click("continue");
        QVERIFY(takeMessage().contains("lost its checkpoint"));
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(potentialCsv(driver.report()), potentialCsv(study.reports()));
    }

    void layoutThemeAndRecentFilesAreRemembered() {
        const QTemporaryDir scratch;
        QSettings preferences(scratch.filePath("preferences.ini"), QSettings::IniFormat);
        QFile file(scratch.filePath("mine.toml"));
        QVERIFY(file.open(QIODevice::WriteOnly) && file.write("eta = 0.17\n") > 0 && file.flush());
        {
            WindowDriver driver(&preferences);
            driver.drop(file.fileName());
            QTRY_COMPARE_WITH_TIMEOUT(driver.text("eta"), "0.17", timeLimit);
            driver.window().resize(1300, 700);
            driver.press(Qt::Key_3, Qt::ControlModifier);
            driver.find<QAction>("dark").trigger();
            QVERIFY(driver.window().close());
        }
        applyTheme(Theme::light);
        WindowDriver driver(&preferences);
        QVERIFY(currentTheme() == Theme::dark);
        for (const Plot* plot : driver.window().findChildren<Plot*>()) {
            QTRY_VERIFY_WITH_TIMEOUT(plot->palette().base().color().lightness() < 80, timeLimit);
        }
        QCOMPARE(driver.window().size(), QSize(1300, 700));
        QCOMPARE(driver.find<QMenu>("recent").actions().value(0)->text(), file.fileName());
        QVERIFY(!driver.find<QDockWidget>("tableDock").isVisible());
        driver.press(Qt::Key_0, Qt::ControlModifier);
        QVERIFY(driver.find<QDockWidget>("tableDock").isVisible());
    }
};

const testing::Suite<WindowFilesTest, QApplication> suite;

} // namespace window_files_test

#include "window_files_test.moc"
