#include "engine/settings/setting_table.h"
#include "engine/store/results_file.h"
#include "tests/support/suite.h"
#include "tests/ui/window/window_driver.h"
#include "ui/forms/settings_form.h"
#include "ui/pages/measure/points_table.h"
#include "ui/pages/measure/status_line.h"
#include "ui/plots/chart_plot.h"
#include "ui/plots/potential_plot.h"
#include "ui/scene/scene_view.h"
#include "ui/theme/colours.h"
#include <QApplication>

#include <QAbstractButton>
#include <QAction>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QLineEdit>
#include <QProcess>
#include <QTreeWidget>

#include <clocale>

namespace main_window_test {

using namespace depletion;

namespace {

/// The share of the scene's pixels, as the window shows them, that have `colour` in any shade.
double shareOfScene(WindowDriver& driver, const QColor& colour) {
    const auto& scene = driver.find<SceneView>();
    const QImage image = driver.window().grab(scene.geometry()).toImage();
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            const QColor pixel = image.pixelColor(x, y);
            count += std::abs(pixel.hsvHue() - colour.hsvHue()) < 10 &&
                             std::abs(pixel.hsvSaturationF() / colour.hsvSaturationF() - 1) < 0.5F
                         ? 1
                         : 0;
        }
    }
    return static_cast<double>(count) / (image.width() * image.height());
}

QJsonObject commandLineResults(const QString& options) {
    QProcess program;
    program.start(DEPLETION_CLI, ("run --json " + options).split(' '));
    program.waitForFinished(timeLimit);
    return QJsonDocument::fromJson(program.readAllStandardOutput()).object();
}

} // namespace

class MainWindowTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void initTestCase() { std::setlocale(LC_NUMERIC, "C"); }

    void opensReadyWithSpheresOnShow() {
        WindowDriver driver;
        QVERIFY(driver.enabled("run"));
        QVERIFY(!driver.enabled("pause") && !driver.enabled("restart") && !driver.enabled("continue"));
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().snapshot(), timeLimit);
        QVERIFY(driver.workspace().snapshot()->scene.smallSpheres.size() > 100);
        const Colours colours(driver.window().palette());
        QTRY_VERIFY_WITH_TIMEOUT(shareOfScene(driver, colours.sphereA) > 0.003, timeLimit);
        QVERIFY(shareOfScene(driver, colours.smallSphere) > 0.05);
        QCOMPARE(driver.window().size(), QSize(1280, 720));
    }

    void everySettingHasAFieldThatExplainsItself() {
        WindowDriver driver;
        for (const SettingSpec& spec : settingTable()) {
            if (spec.key != "preset" && spec.kind != SettingKind::text) {
                const auto& editor = driver.find<QWidget>(QString::fromStdString(spec.key));
                QVERIFY2(!editor.toolTip().isEmpty() && !editor.accessibleName().isEmpty(), spec.key.c_str());
                QVERIFY2((editor.focusPolicy() & Qt::TabFocus) != 0, spec.key.c_str());
            }
        }
    }

    void editsChangeTheDerivedValuesAndThePreview() {
        WindowDriver driver;
        driver.window().setRequest({});
        driver.type("q", "0,1");
        driver.type("eta", "0,32");
        driver.type("r", "1; 1,06");
        const Settings settings = driver.find<SettingsForm>().plan().value().runs.front();
        QVERIFY(settings.system.q == 0.1 && settings.system.solvent.eta == 0.32);
        QCOMPARE(settings.separations, (std::vector{1.0, 1.06}));
        QVERIFY(driver.text("mixtureRemark").contains("activity 156"));
        QVERIFY(!driver.find<QLineEdit>("box").placeholderText().isEmpty());
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().snapshot() && driver.report().settings.system.solvent.eta == 0.32,
                                 timeLimit);
    }

    void aBadValueIsExplainedBesideItsField_data() {
        QTest::addColumn<QString>("key");
        QTest::addColumn<QString>("bad");
        QTest::addColumn<QString>("good");
        QTest::newRow("out of range") << "q" << "1.5" << "0.5";
        QTest::newRow("not a number") << "eta" << "nan" << "0.1";
        QTest::newRow("unclear commas") << "eta" << "0,1,0,2" << "0.1,0.15,0.2";
        QTest::newRow("a key that is no word") << "size_a" << "0.3" << "1,1.5,2";
        QTest::newRow("overlapping") << "r" << "0.9" << "1.1";
        QTest::newRow("against another setting") << "box" << "2 2 2" << "";
    }

    void aBadValueIsExplainedBesideItsField() {
        QFETCH(const QString, key);
        QFETCH(const QString, bad);
        QFETCH(const QString, good);
        WindowDriver driver;
        const auto& note = driver.find<QLabel>(key + "Note");
        driver.type(key, bad);
        QVERIFY(note.isVisible() && note.text().contains("✖"));
        QVERIFY2(!note.text().contains("✖ " + key), qPrintable(note.text()));
        QVERIFY(!driver.enabled("run"));
        driver.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(!driver.workspace().shown());
        driver.type(key, good);
        QVERIFY(!note.text().contains("✖"));
        QVERIFY(driver.enabled("run"));
    }

    void aPoorChoiceGetsAWarningAndStillRuns() {
        WindowDriver driver;
        driver.type("eta", "0.44");
        QVERIFY(driver.text("etaNote").contains("⚠"));
        QVERIFY(driver.enabled("run"));
    }

    void aRunFillsTheViewsWhichAreLinked() {
        WindowDriver driver;
        driver.fillInSmallRun("seconds", "1000");
        driver.click("run");
        QVERIFY(driver.waitForValues());
        QVERIFY(!driver.enabled("run"));
        QTest::mouseMove(driver.window().windowHandle(), driver.find<SceneView>().geometry().center());
        QVERIFY(driver.find<QLabel>("state").isVisible());
        const double first = driver.workspace().selected();
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().snapshot()->shown != first, timeLimit);
        driver.click("pause");
        QVERIFY(driver.waitUntilIdle());
        QVERIFY(driver.text("state").startsWith("Paused"));

        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 3);
        QVERIFY(driver.find<ChartPlot>("distribution").pointCount() > 10);
        QVERIFY(driver.find<ChartPlot>("timeSeries").pointCount() > 10);
        QVERIFY(shareOfScene(driver, Colours(driver.window().palette()).sphereA) > 0.003);
        QCOMPARE(driver.cell(1, 0), "1.20");
        QCOMPARE(driver.cell(1, 2), estimateText(driver.report().estimates.points[1].potential));
        QCOMPARE(driver.cell(3, 0), "far apart");

        driver.clickRow(2);
        QTRY_COMPARE_WITH_TIMEOUT(driver.workspace().snapshot()->shown, 1.4, timeLimit);
        QCOMPARE(driver.workspace().snapshot()->scene.bodies.back().centre[0], 1.4F);
        QVERIFY(driver.text("state").contains("1.4") && driver.text("diagnostics").contains("1.4"));
        QVERIFY(!driver.find<QAbstractButton>("followBox").isChecked());

        driver.press(Qt::Key_Right, Qt::AltModifier);
        QTRY_VERIFY_WITH_TIMEOUT(driver.text("state").contains("Far apart"), timeLimit);
        QCOMPARE(driver.find<PointsTable>().currentIndex().row(), 3);

        driver.clickPlot(driver.find<PotentialPlot>(), 1.2, *driver.report().estimates.points[1].potential.value);
        QTRY_COMPARE_WITH_TIMEOUT(driver.find<PointsTable>().currentIndex().row(), 1, timeLimit);
    }

    void aPausedRunGivesTheNumbersOfTheCommandLine() {
        WindowDriver driver;
        driver.fillInSmallRun("sweeps", "3000");
        // On many cores it would finish before it could be paused.
        driver.type("threads", "1");
        driver.click("run");
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().snapshot() && driver.report().progress.cpuSeconds > 0, timeLimit);
        driver.click("pause");
        QVERIFY(driver.waitUntilIdle());
        QVERIFY(!driver.workspace().shown()->finished());
        driver.type("eta", "0.1");
        driver.click("pause");
        QVERIFY(driver.waitUntilIdle());
        QVERIFY(driver.report().progress.outcome == Outcome::sweepsSpent);

        const QJsonObject ours = QJsonDocument::fromJson(resultsJson(driver.report()).c_str()).object();
        const QJsonObject theirs =
            commandLineResults("--method III --q 0.5 --eta 0.2 --r 1,1.2,1.4 --sweeps 3000 --seed 7");
        QVERIFY(theirs["points"][0]["W"].isDouble());
        QCOMPARE(ours["points"].toArray(), theirs["points"].toArray());
        QCOMPARE(ours["ln_p_far"].toObject(), theirs["ln_p_far"].toObject());
    }

    void earlierRunsAreKeptUntilRemoved() {
        WindowDriver driver;
        driver.fillInSmallRun("seconds", "1000");
        driver.click("run");
        QVERIFY(driver.waitForValues());
        Session* first = driver.workspace().shown();
        driver.type("eta", "0.1");
        QVERIFY(first->running() && first->settings().system.solvent.eta == 0.2);
        driver.press(Qt::Key_R, Qt::ControlModifier);
        QVERIFY(!first->running());
        driver.click("restart");
        QCOMPARE(driver.workspace().sessions().size(), 2U);
        QCOMPARE(driver.workspace().shown()->number(), 3);
        QVERIFY(driver.waitForValues());
        // The earlier one is of another state, so it is in the plot only while it is pinned.
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 3);
        driver.showTab(2);
        auto& list = driver.find<QTreeWidget>("runs");
        list.topLevelItem(0)->setCheckState(0, Qt::Checked);
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 6);
        driver.push("clearPlot");
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 3);
        for (const auto& [words, hidden] : {std::pair("eta=0.1", true), {"III paused", false}, {"", false}}) {
            driver.type("runFilter", words);
            QCOMPARE(list.topLevelItem(0)->isHidden(), hidden);
        }
        list.sortByColumn(2, Qt::AscendingOrder);
        QCOMPARE(list.topLevelItem(0)->text(0), "3");
        list.sortByColumn(0, Qt::AscendingOrder);

        QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, list.visualItemRect(list.topLevelItem(0)).center());
        QCOMPARE(driver.workspace().shown(), first);
        QCOMPARE(driver.text("eta"), "0.2");
        driver.click("pause");
        QVERIFY(first->running() && !driver.workspace().sessions().back()->running());

        for (int run = 0; run < 2; ++run) {
            QTest::mouseClick(&driver.find<QAbstractButton>("removeRun"), Qt::LeftButton);
        }
        QVERIFY(driver.workspace().sessions().empty());
        QTRY_COMPARE_WITH_TIMEOUT(driver.find<PotentialPlot>().pointCount(), 0, timeLimit);
    }

    void closesInMidRun() {
        WindowDriver driver;
        driver.find<QAction>("preset paper").trigger();
        driver.click("run");
        QTRY_VERIFY_WITH_TIMEOUT(driver.workspace().snapshot() && driver.report().progress.cpuSeconds > 0, timeLimit);
        driver.press(Qt::Key_Q, Qt::ControlModifier);
        QTRY_VERIFY_WITH_TIMEOUT(!driver.window().isVisible(), timeLimit);
        QVERIFY(!driver.workspace().busy());
    }
};

const testing::Suite<MainWindowTest, QApplication> suite;

} // namespace main_window_test

#include "main_window_test.moc"
