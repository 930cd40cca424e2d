// The suspension, worked as a lecturer would.

#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "ui/pages/suspension/suspension_page.h"
#include "ui/shell/layout/pages.h"

#include <QApplication>
#include <QComboBox>
#include <QSignalSpy>
#include <QSlider>

namespace window_suspension_test {

using namespace depletion;

namespace {

class SuspensionDriver : public WindowDriver {
public:
    const SuspensionSession& session() { return window().pages().suspension().session(); }
    bool says(const QString& part) {
        return QTest::qWaitFor([&] { return text("suspensionReadout").contains(part); }, timeLimit);
    }
    void chooseNext(const char* list) { QTest::keyClick(&find<QComboBox>(list), Qt::Key_Down); }
};

} // namespace

class WindowSuspensionTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void aClickOnTheDiagramQuenches() {
        SuspensionDriver driver;
        driver.click("suspensionPage");
        QVERIFY(driver.says("A fluid") && driver.says("is exact here"));
        const Plot& diagram = driver.find<Plot>("phaseDiagram");
        driver.clickPlot(diagram, 0.25, 0.55);
        QCOMPARE(driver.session().controls().phi, 0.25);
        QCOMPARE(driver.find<QSlider>("suspensionEta").value(), 55);
        QCOMPARE(diagram.figure().rider.value().y, 0.55);
        QVERIFY(driver.says("A gel") && driver.says("fluid and crystal"));
        QTRY_VERIFY_WITH_TIMEOUT(
            std::ranges::max(driver.find<Plot>("suspensionSizes").figure().curves.back().points, {}, &Figure::Point::y)
                    .x == 9,
            timeLimit);
        driver.chooseNext("suspensionColours");
        driver.push("suspensionFast");
        const double ripe = qEnvironmentVariableIsSet("DEPLETION_PICTURES") ? 5.8 : 4.5;
        QTRY_VERIFY_WITH_TIMEOUT(driver.session().view()->clusters.meanNeighbours > ripe, timeLimit);
        QVERIFY(driver.session().view()->scene.keys.back().label.ends_with("to 12 (light)"));
        AnalysisDriver::savePicture(driver.window(), "suspension");
        driver.push("suspensionFast");

        QTest::keyClick(&driver.find<QSlider>("suspensionQ"), Qt::Key_Right);
        QVERIFY(driver.says("Not exact"));
        QTest::keyClick(&driver.find<QSlider>("suspensionEta"), Qt::Key_Home);
        QVERIFY(driver.says("A fluid"));
        driver.push("pauseSuspension");
        const QSignalSpy views(&driver.session(), &SuspensionSession::viewReady);
        QTRY_VERIFY_WITH_TIMEOUT(views.size() > 1, timeLimit); // the first was under way
        const std::int64_t sweeps = driver.session().view()->sweeps;
        QTRY_VERIFY_WITH_TIMEOUT(views.size() > 6, timeLimit);
        QCOMPARE(driver.session().view()->sweeps, sweeps);
    }

    void theMeasuredWNeedsACompleteCurve() {
        SuspensionDriver driver;
        driver.click("suspensionPage");
        driver.chooseNext("suspensionSource");
        QVERIFY(driver.says("only a guide"));
        driver.chooseNext("suspensionSource");
        QVERIFY(driver.says("needs converged points") && driver.says("none yet. Measure W at r = "));

        driver.command("openExample");
        QTRY_VERIFY_WITH_TIMEOUT(driver.window().showsFinishedRun(), timeLimit);
        driver.click("suspensionPage");
        QVERIFY(driver.says("neighbours each"));
        QTRY_VERIFY_WITH_TIMEOUT(!driver.session().view()->controls.source.theory, timeLimit);
        QVERIFY(std::abs(driver.session().view()->potential->at(1) -
                         *driver.report().estimates.points[0].potential.value) < 1e-3);
        QVERIFY(!driver.find<QSlider>("suspensionEta").isEnabled());
    }
};

const testing::Suite<WindowSuspensionTest, QApplication> suite;

} // namespace window_suspension_test

#include "window_suspension_test.moc"
