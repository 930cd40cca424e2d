// Theories beside the data, and what a run means in the lab.

#include "engine/theory/theories.h"
#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "ui/pages/lab/lab_page.h"
#include "ui/plots/potential_plot.h"

#include <QAbstractButton>
#include <QApplication>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QTabWidget>
#include <QTemporaryDir>

namespace window_lab_test {

using namespace depletion;

namespace {

class LabDriver : public WindowDriver {
public:
    void openExample() {
        command("openExample");
        QTRY_VERIFY_WITH_TIMEOUT(window().showsFinishedRun(), timeLimit);
    }
    bool says(const char* label, const QString& part) {
        return QTest::qWaitFor([&] { return !window().lab().busy() && text(label).contains(part); }, timeLimit);
    }
    void set(const char* box, double value) { find<QDoubleSpinBox>(box).setValue(value); }
    double lowest(const char* plot) {
        double least = 0;
        for (const Figure::Point& point : find<Plot>(plot).figure().curves.back().points) {
            least = std::min(least, point.y);
        }
        return least;
    }
};

} // namespace

class WindowLabTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void theFirstAndTheLastTheoryShowByDefault() {
        LabDriver driver;
        driver.openExample();
        QString curves = keysOf(driver.find<PotentialPlot>());
        QVERIFY(curves.contains("Asakura") && curves.contains("functional"));
        QVERIFY(!curves.contains("Derjaguin") && !curves.contains("order") && !curves.contains("orphometric"));

        driver.press(Qt::Key_T, Qt::AltModifier);
        driver.push("theory morphometric");
        driver.push("theory asakura_oosawa");
        driver.press(Qt::Key_F3);
        QVERIFY(driver.find<Plot>("residuals").isVisible());
        for (const Plot* plot : {&driver.find<Plot>("residuals"), static_cast<Plot*>(&driver.find<PotentialPlot>())}) {
            curves = keysOf(*plot);
            QVERIFY(curves.contains("orphometric") && !curves.contains("Asakura"));
        }
        const PointEstimate& contact = driver.report().estimates.points.front();
        const double misfit = *contact.potential.value -
                              Theories(driver.report().settings.system).potential(Theory::densityFunctional, 1);
        QVERIFY(std::abs(driver.find<Plot>("residuals").figure().curves.back().points.front().y - misfit) < 1e-9);
        AnalysisDriver::savePicture(driver.window(), "residuals");
    }

    void derivedValuesWaitForACompleteCurve() {
        LabDriver driver;
        driver.window().setRequest({{"depletant", "ideal"},
                                    {"q", 0.1},
                                    {"eta", 0.3},
                                    {"r", std::vector{1.0, 1.05}},
                                    {"method", "force"},
                                    {"error", 0.05},
                                    {"seed", std::int64_t{1}}});
        driver.click("run");
        QVERIFY(driver.waitUntilIdle());
        driver.click("labPage");
        QVERIFY(driver.says("derived", "need converged points"));
        QVERIFY(!driver.text("labFigures").contains("Well depth"));
        driver.push("complete");
        QVERIFY(driver.says("labFigures", "Well depth"));
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.workspace().sessions().size(), 1);
        QVERIFY(driver.says("derived", "aggregate"));
        QVERIFY(!driver.find<QWidget>("complete").isVisible());

        // Twice the size, at the same ratio, halves the force.
        const double force = driver.lowest("labForce");
        driver.set("diameter_nm", 2 * driver.find<QDoubleSpinBox>("diameter_nm").value());
        QTRY_VERIFY_WITH_TIMEOUT(std::abs(driver.lowest("labForce") / force - 0.5) < 1e-6, timeLimit);
    }

    void aSampleIsMeasuredOnlyWhenAskedAndItsForcesActAtOnce() {
        LabDriver driver;
        driver.click("labPage");
        QCOMPARE(driver.find<QComboBox>("depletantKind").currentText(), "a polymer");
        driver.set("mg_per_mL", 4);
        QVERIFY(driver.says("derived", "Above c*"));
        driver.set("mg_per_mL", 1.2);
        QVERIFY(driver.says("derived", "η = c/c* = 0.3784") && driver.says("derived", "should take"));
        QVERIFY(driver.workspace().sessions().empty());
        driver.push("complete");
        QVERIFY(driver.says("derived", "would aggregate") && driver.waitUntilIdle());
        QVERIFY(driver.report().settings.system == System({0.1, {0.3784, Potential::ofIdealSpheres()}}));

        driver.find<QAbstractButton>("doubleLayer").click();
        driver.find<QAbstractButton>("vanDerWaals").click();
        QVERIFY(driver.says("derived", "stay dispersed") && driver.says("labFigures", "Debye length"));
        driver.set("salt_mM", 10);
        QVERIFY(driver.says("derived", "would aggregate"));
        const QString curves = keysOf(driver.find<Plot>("labPotential"));
        QVERIFY(curves.contains("double layer") && curves.contains("van der Waals") && curves.contains("sum"));
        QVERIFY(!driver.find<QWidget>("weight").isEnabled());
        AnalysisDriver::savePicture(driver.window(), "lab");
        QCOMPARE(driver.workspace().sessions().size(), 1);

        driver.set("gyration_nm", 2);
        QVERIFY(driver.says("derived", "beyond the model") && !driver.find<QWidget>("complete").isVisible());
        driver.openExample();
        driver.click("labPage");
        QVERIFY(driver.says("derived", "The run has hard depletants of 100 nm"));
        driver.command("exportScene");
        QVERIFY(takeMessage().contains("no scene"));
    }

    void aSpreadsheetsTableIsLaidOverTheCurve() {
        LabDriver driver;
        driver.openExample();
        // The example's own points, in µm and 0.5 kT too high, as a German spreadsheet saves them.
        QString table = "\uFEFFFalle 3\r\nr (µm);W (kT);Fehler\r\n";
        for (const PointEstimate& point : driver.report().estimates.points) {
            table += QString("%1;%2;0.1\r\n").arg(point.r).arg(*point.potential.value + 0.5).replace('.', ',');
        }
        const QTemporaryDir folder;
        driver.click("labPage");
        driver.set("diameter_nm", 1000);
        driver.find<QTabWidget>("labForms").setCurrentIndex(1);
        driver.answerFileDialog(written(folder.filePath("traps.csv"), table.toUtf8()));
        driver.push("openTable");
        QVERIFY(driver.says("comparison", "χ²"));
        QCOMPARE(driver.find<QComboBox>("lengthUnit").currentText(), "µm");
        const auto residuals = [&] { return driver.find<Plot>("labResiduals").figure().curves.back().points; };
        QCOMPARE(residuals().size(), driver.report().estimates.points.size());
        QVERIFY(std::abs(residuals().front().y - 0.5) < 1e-3);
        driver.set("shiftInPotential", -0.5);
        QTRY_VERIFY_WITH_TIMEOUT(
            std::ranges::all_of(residuals(), [](const Figure::Point& point) { return std::abs(point.y) < 1e-3; }),
            timeLimit);

        driver.set("blur", 15);
        QTRY_VERIFY_WITH_TIMEOUT(residuals().front().y < -1, timeLimit);

        driver.window().lab().openTable(written(folder.filePath("notes.csv"), "No;numbers\n"));
        QVERIFY(driver.says("tableName", "still shown"));
        driver.window().lab().openTable(written(folder.filePath("typo.csv"), "r;W\n1;2\n1,1;oops\n1,2;3\n"));
        QVERIFY(driver.says("comparison", "line 3"));

        driver.window().lab().openTable(written(folder.filePath("unit.csv"), "r (nm),W (a.u.)\n1010,-2\n1020,-1\n"));
        QVERIFY(driver.says("comparison", "unit"));
        QCOMPARE(driver.find<QComboBox>("energyUnit").currentIndex(), -1);
        QTest::keyClicks(&driver.find<QComboBox>("energyUnit"), "kT");
        QTRY_COMPARE_WITH_TIMEOUT(residuals().size(), 2U, timeLimit);
    }
};

const testing::Suite<WindowLabTest, QApplication> suite;

} // namespace window_lab_test

#include "window_lab_test.moc"
