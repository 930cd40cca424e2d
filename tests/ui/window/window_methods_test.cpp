#include "tests/support/suite.h"
#include "tests/ui/window/window_driver.h"
#include "ui/forms/settings_form.h"
#include "ui/pages/measure/status_line.h"
#include "ui/plots/chart_plot.h"
#include "ui/plots/potential_plot.h"
#include "ui/plots/trend_plot.h"
#include <QApplication>

#include <QCheckBox>
#include <QLabel>
#include <QLineEdit>
#include <QTabWidget>
#include <QTreeWidget>

#include <QPushButton>
#include <QTemporaryDir>
#include <clocale>

namespace window_methods_test {

using namespace depletion;

/// Each method, comparisons, series, and exploring point by point.
class WindowMethodsTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void initTestCase() { std::setlocale(LC_NUMERIC, "C"); }

    void aPotentialIsDrawnAsItIsTypedAndMeasured() {
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.2");
        const auto& sketch = driver.find<Plot>("potentialSketch");
        QVERIFY(!sketch.isVisible() && !driver.find<QWidget>("coating_energy").isVisible());
        driver.choose("coating", "Square well");
        QVERIFY(driver.text("coating_energyNote").contains("needs") && !driver.enabled("run"));
        driver.type("coating_energy", "-0.7");
        driver.type("coating_range", "0.3");
        QVERIFY(sketch.isVisible());
        QCOMPARE(sketch.figure().yExtent({0, 1})->from, -0.7);

        driver.click("run");
        QVERIFY(driver.waitUntilIdle() && driver.report().estimates.converged());
        const Snapshot& snapshot = *driver.workspace().snapshot();
        QCOMPARE(snapshot.distributions.back().yLabel, "ln p(U)");
        QVERIFY(std::ranges::count(snapshot.scene.smallSpheres, -0.7F, &Scene::SmallSphere::energy) > 0);
        QTRY_VERIFY_WITH_TIMEOUT(keysOf(driver.find<PotentialPlot>()).contains("Ideal integral"), timeLimit);
        QVERIFY(!keysOf(driver.find<PotentialPlot>()).contains("Density functional"));

        const QTemporaryDir folder;
        driver.choose("coating", "Table");
        driver.answerFileDialog(written(folder.filePath("u.csv"), "s;u\n0;1,5\n0,5;0\n"));
        driver.push("coating_table");
        QTRY_VERIFY_WITH_TIMEOUT(driver.enabled("run"), timeLimit);
        QCOMPARE(driver.find<QPushButton>("coating_table").text(), "2 rows…");
    }

    void eachMethodHasItsOwnFieldsAndPlots_data() {
        QTest::addColumn<QString>("field");
        QTest::addColumn<QString>("otherField");
        QTest::addColumn<QString>("timeSeries");
        QTest::addColumn<QStringList>("distributions");
        QTest::addColumn<QString>("diagnostic");
        const QString weights = "w,  ln H,  ln p";
        QTest::newRow("Expanded") << "stage_acceptance" << "grid_step" << "stage m"
                                  << QStringList{"ln p(λ)/p(1)", weights} << "Stage changes accepted";
        QTest::newRow("Overlapping") << "stage_acceptance" << "weights" << "N_o" << QStringList{"p(N_o | λ)"}
                                     << "Zwanzig";
        QTest::newRow("Umbrella") << "weights" << "stage_acceptance" << "N_o" << QStringList{"ln p(N_o)", weights}
                                  << "flatness";
        QTest::newRow("Cluster algorithm")
            << "box" << "probe" << "r / σ_b" << QStringList{"g_L(r)", "G(R) / σ_b", "% per doubling"} << "Finite-size";
        QTest::newRow("Constrained") << "grid_step" << "probe" << "N_o" << QStringList{"ln p(N_o)", weights}
                                     << "Round trips";
        QTest::newRow("Contact force") << "surface" << "probe" << "F σ_s / kT" << QStringList{"F σ_s / kT", "ρ σ_s³"}
                                       << "Hits counted";
    }

    void eachMethodHasItsOwnFieldsAndPlots() {
        QFETCH(const QString, field);
        QFETCH(const QString, otherField);
        QFETCH(const QString, timeSeries);
        QFETCH(const QStringList, distributions);
        QFETCH(const QString, diagnostic);
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.2");
        driver.choose("method", QTest::currentDataTag());
        QVERIFY(driver.find<QWidget>(field).isVisible() && !driver.find<QWidget>(otherField).isVisible());
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());

        QVERIFY(driver.report().estimates.converged());
        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 3);
        QCOMPARE(driver.find<ChartPlot>("timeSeries").figure().yLabel, timeSeries.toStdString());
        QVERIFY(driver.find<ChartPlot>("timeSeries").pointCount() > 10);
        const auto& pages = driver.find<QTabWidget>("distributionPages");
        QStringList labels;
        for (int page = 0; page < pages.count(); ++page) {
            const auto* plot = qobject_cast<ChartPlot*>(pages.widget(page));
            labels << QString::fromStdString(plot->figure().yLabel);
            QVERIFY(plot->pointCount() > 5);
        }
        QCOMPARE(labels, distributions);
        for (const QString& part : {diagnostic, QString("production"), QString("Insertions accepted")}) {
            QVERIFY2(driver.text("diagnostics").contains(part), qPrintable(part));
        }
    }

    void clustersInADenseFluidGetAWarning() {
        WindowDriver driver;
        driver.choose("method", "Cluster algorithm");
        driver.type("eta", "0.3");
        QVERIFY(driver.text("methodNote").contains("⚠") && driver.text("methodNote").contains("umbrella"));
        driver.choose("method", "Automatic");
        QVERIFY(driver.text("methodRemark").startsWith("Picks I"));
    }

    void methodsAreQueuedAndCompared() {
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.2");
        driver.choose("method", "Compare");
        for (const char* method : {"expanded", "cluster", "force"}) {
            QTest::keyClick(&driver.find<QCheckBox>(method), Qt::Key_Space);
        }
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());

        QCOMPARE(driver.find<PotentialPlot>().pointCount(), 9);
        auto& table = driver.find<QTreeWidget>("comparison");
        QVERIFY(table.isVisible() && driver.find<TrendPlot>().isVisible());
        QCOMPARE(driver.find<TrendPlot>().figure().xNames, (std::vector<std::string>{"II", "III", "V"}));
        QCOMPARE(table.topLevelItemCount(), 3);
        for (int row = 0; row < 3; ++row) {
            QVERIFY(table.topLevelItem(row)->text(4).toDouble() > 0);
            QVERIFY(table.topLevelItem(row)->text(5).trimmed().startsWith("yes"));
        }
        QTest::mouseClick(table.viewport(), Qt::LeftButton, {}, table.visualItemRect(table.topLevelItem(0)).center());
        QTRY_COMPARE_WITH_TIMEOUT(driver.report().settings.method, "histograms", timeLimit);
    }

    void aListOfStatesGivesATrend() {
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.2");
        driver.type("eta", "0,05; 0,1; 0,2");
        QVERIFY(driver.text("mixtureRemark").contains("3 states"));
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());

        driver.clickRow(1);
        const auto& trend = driver.find<TrendPlot>();
        QVERIFY(trend.isVisible());
        QTRY_VERIFY_WITH_TIMEOUT(trend.figure().curves.at(0).name.starts_with("r = 1.2"), timeLimit);
        const Figure::Point point = trend.figure().curves.at(0).points.at(1);
        const Estimate measured = driver.workspace().shown()->reports().at(1).estimates.at(1.2)->potential;
        QVERIFY(point.x == 0.1 && point.y == measured.value && point.error == measured.error);

        QTRY_VERIFY_WITH_TIMEOUT(!trend.figure().backdrops.empty(), timeLimit);
        QVERIFY(trend.figure().backdrops.front().points.size() > 30 && trend.figure().curves.at(0).dashes == Qt::NoPen);
        driver.clickPlot(trend, point.x, point.y);
        QTRY_COMPARE_WITH_TIMEOUT(driver.report().settings.system.solvent.eta, 0.1, timeLimit);
        driver.press(Qt::Key_Down, Qt::AltModifier);
        QTRY_COMPARE_WITH_TIMEOUT(driver.report().settings.system.solvent.eta, 0.2, timeLimit);

        driver.find<QTabWidget>("resultPages").setCurrentIndex(0);
        const Report& dilute = driver.workspace().shown()->reports().front();
        driver.clickPlot(driver.find<PotentialPlot>(), 1, dilute.estimates.points.front().potential.value.value());
        QTRY_VERIFY_WITH_TIMEOUT(
            driver.report().settings.system.solvent.eta == 0.05 && driver.workspace().selected() == 1, timeLimit);
    }

    void anotherAKeepsTheGaps() {
        WindowDriver driver;
        driver.fillInSmallRun("error", "0.2");
        driver.type("r", "1; 1,25");
        driver.type("size_a", "1; 2");
        QCOMPARE(driver.find<QLineEdit>("gap").text(), "0; 0.5");
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        driver.clickRow(1);
        const auto& trend = driver.find<TrendPlot>();
        QTRY_VERIFY_WITH_TIMEOUT(trend.figure().curves.at(0).name.starts_with("gap 0.5"), timeLimit);
        QVERIFY(trend.figure().curves.at(0).points.at(1).y ==
                driver.workspace().shown()->reports().at(1).estimates.at(1.75)->potential.value);
        QCOMPARE(driver.find<PotentialPlot>().figure().xLabel, "gap / σ_s");

        driver.choose("geometry", "wall");
        QVERIFY(!driver.find<QLineEdit>("size_a").isVisible());
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        QTRY_COMPARE_WITH_TIMEOUT(driver.report().settings.separations, (std::vector{0.5, 0.75}), timeLimit);
        QVERIFY(driver.workspace().snapshot()->scene.bodies.front().isWall);

        driver.type("r", "0.4");
        QVERIFY(driver.find<QLineEdit>("gap").text().isEmpty() && driver.text("rNote").contains("overlap the wall"));
    }

    void typedAndClickedSeparationsJoinTheRun() {
        WindowDriver driver;
        driver.fillInSmallRun("sweeps", "2000");
        driver.type("r", "1.1");
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        const Estimates first = driver.report().estimates;
        QVERIFY(first.converged() && driver.find<QLabel>("readout").isVisible());
        QVERIFY(driver.text("readout").contains(estimateText(first.points.front().potential)));

        const auto add = [&driver](const QString& r) {
            driver.type("addSeparation", r);
            QTest::keyClick(&driver.find<QLineEdit>("addSeparation"), Qt::Key_Return);
        };
        add("1,3");
        QVERIFY(driver.waitUntilIdle());
        QTRY_VERIFY_WITH_TIMEOUT(driver.text("readout").contains("1.3 σ"), timeLimit);
        driver.clickPlot(driver.find<PotentialPlot>(), 1.6, -0.2);
        QTRY_VERIFY_WITH_TIMEOUT(driver.report().estimates.at(1.6), timeLimit);
        QVERIFY(driver.waitUntilIdle());

        QCOMPARE(driver.workspace().sessions().size(), 1U);
        QCOMPARE(driver.text("r"), "1.1; 1.3; 1.6");
        QVERIFY(driver.report().estimates.converged());
        QVERIFY(driver.report().estimates.far == first.far);

        add("9");
        QCOMPARE(driver.workspace().sessions().size(), 2U);
    }
};

const testing::Suite<WindowMethodsTest, QApplication> suite;

} // namespace window_methods_test

#include "window_methods_test.moc"
