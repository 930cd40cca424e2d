// The playground and the reservoir, worked as a student would.

#include "engine/theory/closed_forms.h"
#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "ui/pages/playground/playground_page.h"
#include "ui/pages/playground/playground_plots.h"
#include "ui/shell/layout/pages.h"
#include "ui/shell/layout/plot_chooser.h"

#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>

namespace window_playground_test {

using namespace depletion;

namespace {

class PlaygroundDriver : public WindowDriver {
public:
    explicit PlaygroundDriver(const PlaygroundControls& controls) {
        click("playgroundPage");
        page().reset(controls, 1);
    }

    PlaygroundPage& page() { return window().pages().playground(); }
    const PlaygroundControls& controls() { return page().session().controls(); }
    const PlaygroundView& view() { return *page().session().view(); }
    SceneCanvas& canvas() { return find<SceneCanvas>("playgroundScene"); }

    /// For a view of the present controls.
    bool waitFor(const std::function<bool(const PlaygroundView&)>& condition) {
        return QTest::qWaitFor(
            [&] { return page().session().view() != nullptr && view().controls == controls() && condition(view()); },
            timeLimit);
    }
    const Figure& figure(const std::string& title) {
        for (const Plot* plot : page().side()->findChildren<Plot*>()) {
            if (plot->figure().title.starts_with(title)) {
                return plot->figure();
            }
        }
        qFatal("There is no plot of %s.", title.c_str());
    }
    void picture(const QString& name) { AnalysisDriver::savePicture(window(), name); }
};

const System ideal{0.3, {0.3, Potential::ofIdealSpheres()}};

} // namespace

class WindowPlaygroundTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void thePlottedForceIsThatOfTheLongestStay() {
        PlaygroundPlots plots;
        const auto plottedAfter = [&](std::int64_t samples, Estimate force) {
            plots.showView(std::make_shared<PlaygroundView>(
                               PlaygroundView{.controls = {.system = ideal}, .force = force, .samples = samples}),
                           {}, {});
            return plots.readings().at(1).force.value.value();
        };
        QCOMPARE(plottedAfter(200, {-0.6, 0.19}), -0.6);
        QCOMPARE(plottedAfter(900, {-0.3, 0.21}), -0.3);
        QCOMPARE(plottedAfter(300, {-0.5, 0.2}), -0.3); // B has been away
    }

    void aScanFindsTheForceBetweenPlates() {
        PlaygroundDriver driver({ideal, 1.9});
        QTest::keyClick(&driver.find<QComboBox>("playgroundPartner"), Qt::Key_End);
        QVERIFY(driver.controls().system.plates() && !driver.find<QWidget>("release").isEnabled());
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.settled; }));
        driver.push("measure");
        const auto points = [&] { return driver.figure("Force between").curves.back().points; };
        const auto offers = [&](const char* text) { return driver.find<QPushButton>("measure").text() == text; };
        QTRY_VERIFY_WITH_TIMEOUT(points().size() > 2, timeLimit);
        driver.push("measure");
        QTRY_VERIFY_WITH_TIMEOUT(offers("Scan the Gap"), timeLimit);
        QCOMPARE_LT(driver.controls().system.gap(driver.controls().r), 3.9);
        driver.push("measure");
        QTRY_VERIFY_WITH_TIMEOUT(offers("Stop Scanning"), timeLimit);
        QTRY_VERIFY_WITH_TIMEOUT(offers("Scan the Gap") && points().size() == 16, timeLimit);
        for (const Figure::Point& point : points()) {
            QCOMPARE_LT(std::abs(point.y + (point.x < 1 ? ideal.solvent.pressure() : 0)), 0.1);
            QCOMPARE_LT(point.error.value_or(1), 0.035); // the first bar in the narrowest slit is 0.05
        }
        while (driver.controls().system.gap(driver.controls().r) > 0.9) {
            QTest::keyClick(&driver.canvas(), Qt::Key_Left);
        }
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.force.error.value_or(1) < 0.02; }));
        QVERIFY(driver.text("playgroundReadout").contains("pushed together"));
        driver.picture("plates");
    }

    void draggingMakesALensAndAPull() {
        PlaygroundDriver driver({ideal, 1.9});
        QVERIFY(!driver.find<QWidget>("formDock").isVisible());
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.settled; }));
        QVERIFY(QTest::qWaitFor([&] { return driver.canvas().frame().has_value(); }, timeLimit));
        const auto lenses = [&] {
            return std::ranges::count(driver.view().scene.marks, Scene::Mark::Shape::lens, &Scene::Mark::shape);
        };
        QCOMPARE(lenses(), 0);

        SceneCanvas& canvas = driver.canvas();
        const QPoint to = canvas.pixelOf({1.09F, 0, 0}).toPoint();
        QTest::mousePress(&canvas, Qt::LeftButton, {}, canvas.pixelOf({1.9F, 0, 0}).toPoint());
        QTest::mouseMove(&canvas, to + QPoint(30, 0));
        QTest::mouseMove(&canvas, to);
        QTest::mouseRelease(&canvas, Qt::LeftButton, {}, to);
        QVERIFY(std::abs(driver.controls().r - 1.09) < 0.01);

        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.force.error.value_or(1) < 0.05; }));
        QCOMPARE(lenses(), 1);
        // The pressure times the area of the lens's rim.
        const double gap = ideal.gap(driver.controls().r);
        const double exact = ideal.solvent.density() *
                             (theory::lensVolume(ideal, gap + 1e-4) - theory::lensVolume(ideal, gap - 1e-4)) / 2e-4;
        QVERIFY(std::abs(*driver.view().force.value - exact) < 4 * *driver.view().force.error);
        QVERIFY(driver.text("playgroundReadout").contains("pushed toward A"));
        QVERIFY2(driver.text("derivation").contains("−0.57 × 1.5"), qPrintable(driver.text("derivation")));
        driver.picture("playground");

        driver.push("solid");
        QTRY_VERIFY_WITH_TIMEOUT(!canvas.frame()->shot.scene->flat && !canvas.frame()->image.isNull(), timeLimit);
    }

    void bIsDraggedToAWall() {
        PlaygroundDriver driver({ideal, 1.9});
        auto& partner = driver.find<QComboBox>("playgroundPartner");
        QTest::keyClicks(&partner, partner.itemText(partner.count() - 2));
        QVERIFY(driver.controls().system.atWall() && std::abs(driver.controls().r - 1.4) < 1e-9);
        SceneCanvas& canvas = driver.canvas();
        QVERIFY(QTest::qWaitFor([&] { return canvas.frame() && canvas.frame()->shot.scene->bodies.front().isWall; },
                                timeLimit));

        QTest::mousePress(&canvas, Qt::LeftButton, {}, canvas.pixelOf({1.4F, 0, 0}).toPoint());
        QTest::mouseMove(&canvas, canvas.pixelOf({1, 0, 0}).toPoint());
        QTest::mouseMove(&canvas, canvas.pixelOf({0.2F, 0, 0}).toPoint());
        QTest::mouseRelease(&canvas, Qt::LeftButton, {}, canvas.pixelOf({0.2F, 0, 0}).toPoint());
        QCOMPARE(driver.controls().r, 0.5);
        QVERIFY(driver.waitFor(
            [](const PlaygroundView& view) { return view.r == 0.5 && view.force.error.value_or(1) < 0.1; }));
        // The pressure on a disc of the squared radius R² − (R − 1)², which is σb.
        QVERIFY(std::abs(*driver.view().force.value + 6 * 0.3 / 0.3) < 4 * *driver.view().force.error);
        QVERIFY(driver.text("playgroundReadout").contains("pushed toward the wall"));
        driver.picture("playground-wall");
    }

    void keysAndSlidersActAtOnceAndRestartTheAverages() {
        PlaygroundDriver driver({{0.3, 0.2}, 1.3});
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.samples > 50; }));
        const auto before = driver.view().samples;
        driver.press(Qt::Key_Left);
        QVERIFY(std::abs(driver.controls().r - 1.27) < 1e-9);
        QVERIFY(driver.waitFor([](const PlaygroundView& /*view*/) { return true; }));
        QVERIFY(driver.view().samples < before);

        const auto sphereCount = driver.view().spheres;
        QTest::keyClick(&driver.find<QSlider>("playgroundEta"), Qt::Key_Home);
        QVERIFY(sphereCount > 0 && driver.waitFor([](const PlaygroundView& view) { return view.spheres == 0; }));
        QTest::keyClick(&driver.find<QSlider>("playgroundEta"), Qt::Key_End);
        QTest::keyClick(&driver.find<QSlider>("playgroundQ"), Qt::Key_End);
        QCOMPARE(driver.controls().system, (System{1, {0.35}}));
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.settled && view.spheres > 0; }));
        QTest::keyClick(&driver.find<QSlider>("playgroundQ"), Qt::Key_Home);
        QCOMPARE(driver.controls().system.q, 0.1);
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.spheres > 1000; }));
    }

    void theTimeAverageShowsLayersBesideTheTheory() {
        PlaygroundDriver driver({});
        driver.command("scenario layers");
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.samples > 1000; }));
        QVERIFY(driver.view().scene.map.has_value());
        driver.press(Qt::Key_F3);
        driver.press(Qt::Key_F3);
        QTRY_VERIFY_WITH_TIMEOUT(!driver.figure("Density around A").backdrops.empty(), timeLimit);
        driver.picture("layers");
    }

    void fastForwardFillsTheHistogram() {
        PlaygroundDriver driver({});
        driver.command("scenario sticky");
        driver.push("fastForward");
        // At the usual pace these would take a quarter of an hour.
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.wandering.samples() > 5000; }));
        QVERIFY(driver.figure("Where B has been").pointCount() > 10);
        driver.canvas().setFocus();
        driver.press(Qt::Key_Space);
        QCOMPARE(driver.controls().motion, Motion::held);
    }

    void aDenseFluidKicksBAboutWhereClustersPercolate() {
        PlaygroundDriver driver({{0.25, 0.33}, 1.3});
        driver.push("release");
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return std::abs(view.r - 1.3) > 0.02; }));
        QVERIFY(driver.text("playgroundReadout").contains("only the hits move it"));

        driver.press(Qt::Key_P);
        const QSignalSpy views(&driver.page().session(), &PlaygroundSession::viewReady);
        QTRY_VERIFY_WITH_TIMEOUT(!views.empty(), timeLimit);
        const double paused = driver.view().r;
        QTRY_VERIFY_WITH_TIMEOUT(views.size() > 5, timeLimit);
        QCOMPARE(driver.view().r, paused);
        driver.press(Qt::Key_P);
        QVERIFY(driver.waitFor([paused](const PlaygroundView& view) { return view.r != paused; }));

        driver.push("byClusters");
        QTRY_VERIFY_WITH_TIMEOUT(driver.text("playgroundReadout").contains("percolate"), timeLimit);
    }

    void measuredPointsTakeThePlaceOfTheory() {
        PlaygroundDriver driver({{0.5, 0.2, Potential::ofIdealSpheres()}, 1.2});
        QVERIFY(driver.waitFor([](const PlaygroundView& view) { return view.settled; }));
        QTRY_COMPARE_WITH_TIMEOUT(driver.figure("Depletion potential").title, "Depletion potential, by theory",
                                  timeLimit);
        driver.push("measure");
        QVERIFY(driver.waitUntilIdle());
        QCOMPARE(driver.window().pages().activity(), Activity::playground);
        QTRY_VERIFY_WITH_TIMEOUT(!driver.figure("Depletion potential").title.ends_with("theory"), timeLimit);

        driver.press(Qt::Key_1, Qt::AltModifier);
        QVERIFY(driver.find<QWidget>("formDock").isVisible());
        QCOMPARE(driver.text("q"), "0.5");
    }

    void theReservoirFillsToItsEquationOfState() {
        WindowDriver driver;
        driver.click("reservoirPage");
        Page& page = driver.window().pages().current();
        const auto settled = [&](double eta) {
            const auto reports = page.findings().reports;
            return !page.moving() && !reports.empty() && reports.front().settings.system.solvent.eta == eta;
        };
        // It fills slowly enough to be watched.
        QSet<std::size_t> halfFull;
        QObject::connect(&page, &Page::changed, &page, [&] {
            if (const std::size_t count = driver.window().pages().scene().scene()->smallSpheres.size(); count < 450) {
                halfFull << count;
            }
        });
        QTRY_VERIFY_WITH_TIMEOUT(settled(0.3), timeLimit);
        page.disconnect(&page);
        QCOMPARE_GT(halfFull.size(), 8);
        QTest::keyClick(&driver.find<QSlider>("reservoirEta"), Qt::Key_Left);
        QTRY_VERIFY_WITH_TIMEOUT(settled(0.29), timeLimit);
        QVERIFY(driver.text("reservoirReadout").contains("expected 0.29"));
        QVERIFY(driver.find<Plot>("population").pointCount() > 10);
        QCOMPARE(driver.find<Plot>("equationOfState").pointCount(), 2);
    }
};

const testing::Suite<WindowPlaygroundTest, QApplication> suite;

} // namespace window_playground_test

#include "window_playground_test.moc"
