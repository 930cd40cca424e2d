#include "engine/run/run_state.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"
#include "tests/ui/window/analysis_driver.h"
#include "ui/pages/inspect/inspector_panel.h"
#include <QApplication>

#include <QAction>
#include <QClipboard>
#include <QRegularExpression>
#include <QSignalSpy>
#include <QSpinBox>
#include <QTemporaryDir>

#include <clocale>

namespace window_inspector_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// The window with a run, and the inspector on it.
class Inspecting : public WindowDriver {
public:
    /// Runs these settings to their end.
    void finish(const std::string& words) {
        window().setRequest(requestFrom("seed=1 " + words));
        click("run");
        QVERIFY(waitUntilIdle());
    }

    InspectorPanel* panel() { return window().findChild<InspectorPanel*>(); }
    const InspectedMove& inspected() { return *panel()->inspection().inspected(); }
    AnalysisDriver view() { return {window(), find<SceneView>("inspectorScene")}; }

    void settle() {
        QTRY_VERIFY_WITH_TIMEOUT(panel() && !panel()->inspection().busy(), timeLimit);
        view().settle();
    }
    void command(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        press(key, modifiers);
        settle();
    }
    void runUntil(const QString& condition, int value = 0) {
        choose("condition", condition);
        find<QSpinBox>("conditionValue").setValue(value);
        view().push("runTo");
        settle();
    }
};

} // namespace

class WindowInspectorTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { WindowDriver::prepareApplication(); }

private slots:
    void initTestCase() { std::setlocale(LC_NUMERIC, "C"); }

    void inspectedRunEndsAsOneLeftAlone() {
        const std::string words = "method=I q=0.5 eta=0.2 r=1,1.2 sweeps=15000 threads=1";
        Inspecting driver;
        driver.window().setRequest(requestFrom("seed=1 " + words));
        driver.click("run");
        QVERIFY(driver.waitForValues());
        driver.command(Qt::Key_F10);
        QVERIFY(!driver.workspace().shown()->running() && !driver.workspace().shown()->finished());
        QVERIFY(!driver.enabled("back"));
        const QString first = driver.text("rule");
        const std::int64_t start = driver.inspected().trial;
        QVERIFY(Breakpoint{Breakpoint::Kind::probeTrial}.stopsAt(driver.inspected().move()) &&
                first.contains(QRegularExpression("factor λ|are the weights")));

        driver.command(Qt::Key_F10);
        QCOMPARE_NE(driver.text("rule"), first);
        driver.command(Qt::Key_F9);
        QCOMPARE(driver.text("rule"), first);
        driver.command(Qt::Key_F10, Qt::ControlModifier);
        QCOMPARE(driver.inspected().trial, start + driver.report().settings.trialsPerSweep());
        driver.command(Qt::Key_F11);
        QVERIFY(driver.text("rule").contains("Accepted"));
        driver.command(Qt::Key_F11, Qt::ShiftModifier);
        QVERIFY(Breakpoint{Breakpoint::Kind::change}.stopsAt(driver.inspected().move()));
        driver.runUntil("stage", 2);
        QCOMPARE(std::get<StageMove>(driver.inspected().move()).to, 2);
        QVERIFY(driver.text("rule").contains("λ"));

        driver.press(Qt::Key_F8);
        QTRY_VERIFY_WITH_TIMEOUT(!std::holds_alternative<StageMove>(driver.inspected().move()), timeLimit);
        driver.click("pause");
        QVERIFY(!driver.panel());
        QVERIFY(driver.waitUntilIdle());
        QVERIFY(driver.report().estimates == runToEnd(settingsFrom(words)).estimates);
    }

    void trialShowsItsGhostBlockersAndLayers() {
        Inspecting driver;
        driver.finish("method=III q=0.25 eta=0.2 r=1.1 sweeps=5000");
        driver.command(Qt::Key_F10);
        AnalysisDriver view = driver.view();
        view.toggle("everyTrial");
        for (int trial = 0; !driver.text("rule").contains(QRegularExpression("insertion.*overlaps sphere")); ++trial) {
            QCOMPARE_LT(trial, 200);
            driver.command(Qt::Key_F10);
        }
        QCOMPARE(view.marks(Scene::Mark::Shape::ghost), 1 + view.spheres(Scene::Tone::fault));
        QCOMPARE_GT(view.spheres(Scene::Tone::fault), 0);
        const Frame& frame = *view.canvas().frame();
        for (const Scene::Mark& sphere : view.scene().subject) {
            QCOMPARE_LT(std::abs(frame.section.cut->height(toVector(sphere.at))), 1e-5);
            QVERIFY(QRectF({}, frame.shot.camera.picture).contains(frame.shot.camera.project(toVector(sphere.at))));
        }
        QCOMPARE(view.scene().subject.size(), 3U);
        view.toggle("cameraFollows");
        view.toggle("cells");
        QCOMPARE_GT(view.marks(Scene::Mark::Shape::cuboid), 1);
        const QVector3D ghost = toVector(view.scene().marks.back().at);
        QVERIFY(view.canvas().camera().focus == ghost);
        QCOMPARE_LT(std::abs(view.canvas().frame()->section.cut->height(ghost)), 1e-5);
        view.picture("inspector-blocked");
        view.toggle("cameraFollows");
        view.toggle("cells");

        const auto outlinesAfter = [&view](const char* layer) {
            view.toggle(layer);
            return view.marks(Scene::Mark::Shape::outline);
        };
        QCOMPARE(outlinesAfter("subvolumeLayer"), 4);
        QCOMPARE(outlinesAfter("walls"), 2);
        QCOMPARE_GT(outlinesAfter("exclusion"), 2);
        const std::size_t all = view.scene().smallSpheres.size();
        view.toggle("images");
        QCOMPARE_GT(view.scene().smallSpheres.size(), all);
        view.toggle("onlyHighlighted");
        QCOMPARE(view.spheres(Scene::Tone::plain), 0);
    }

    void tableAndSceneSelectEachOther() {
        Inspecting driver;
        driver.finish("method=III q=0.25 eta=0.2 r=1.1 sweeps=5000");
        driver.command(Qt::Key_F10);
        driver.runUntil("Nₒ", 20);
        AnalysisDriver view = driver.view();
        view.picture("inspector-trial");
        view.toggle("everyTrial");
        driver.command(Qt::Key_F10);
        QCOMPARE(view.rows("spheres"), 20);
        for (const int row : {3, 17}) {
            QCOMPARE_LT(
                std::abs(view.cell("spheres", row, 1).toDouble() + view.cell("spheres", row, 2).toDouble() - 0.25),
                1e-3);
            view.clickRow("spheres", row);
            const Selection chosen = view.canvas().selection().value();
            QVERIFY(chosen.html.contains("Sphere " + view.cell("spheres", row, 0) + "<"));
            QTest::keyClick(&view.canvas(), Qt::Key_Escape);
            QCOMPARE(view.selectedRow("spheres"), -1);
            view.clickAt(chosen.ball.centre);
            QCOMPARE(view.selectedRow("spheres"), row);
        }
        auto& table = driver.find<QTableView>("spheres");
        table.setFocus();
        QTest::keyClick(&table, Qt::Key_Down, Qt::ShiftModifier);
        driver.press(Qt::Key_C, Qt::ControlModifier);
        const QStringList lines = QApplication::clipboard()->text().split('\n', Qt::SkipEmptyParts);
        QVERIFY(lines.size() == 3 && lines[2].startsWith(view.cell("spheres", 18, 0) + '\t'));
    }

    void logIsFilteredExportedAndLeadsBack() {
        Inspecting driver;
        driver.finish("method=III q=0.5 eta=0.2 r=1.1 sweeps=3000");
        driver.command(Qt::Key_U, Qt::ControlModifier);
        driver.command(Qt::Key_F10, Qt::ControlModifier);
        AnalysisDriver view = driver.view();
        view.showTab("Log");
        QCOMPARE(view.rows("log"), driver.report().settings.trialsPerSweep() + 1);
        driver.choose("logKind", "displacement");
        driver.choose("logVerdict", "accepted");
        const QTemporaryDir folder;
        driver.answerFileDialog(folder.filePath("moves.csv"));
        view.push("exportLog");
        QFile file(folder.filePath("moves.csv"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QByteArray text = file.readAll();
        QCOMPARE_GT(view.rows("log"), 2);
        QCOMPARE(text.count('\n'), view.rows("log") + 1);
        QCOMPARE(text.count(",displacement,accepted,"), view.rows("log"));

        const qint64 trial = view.cell("log", 2, 0).toLongLong();
        view.clickRow("log", 2);
        QTest::keyClick(&driver.find<QTableView>("log"), Qt::Key_Return);
        driver.settle();
        QCOMPARE(driver.inspected().trial, trial);
    }

    void clusterStaysSmallOrSwallowsTheBox() {
        Inspecting driver;
        driver.finish("method=IV q=0.2 eta=0.1 r=1 sweeps=300");
        driver.command(Qt::Key_F10);
        const auto bMovesFar = [&driver] {
            const Analysis& analysis = *driver.inspected().analysis;
            const Position step = analysis.cluster->members.front().to - analysis.cluster->pivot;
            return step.length() > 0.7;
        };
        do {
            driver.runUntil("exceeds", 45);
        } while (driver.text("rule").contains("A has joined") || !bMovesFar());
        AnalysisDriver view = driver.view();
        const int members = view.rows("spheres");
        QVERIFY(members > 45 && members < std::ssize(driver.inspected().analysis->configuration.spheres) / 4);
        QVERIFY(driver.text("narration").contains("None is left waiting"));
        view.scrubTo(1);
        QCOMPARE(view.spheres(Scene::Tone::overlapping), view.marks(Scene::Mark::Shape::arrow));
        view.scrubTo(members - 10);
        QCOMPARE(view.spheres(Scene::Tone::ranked), members - 11);
        QCOMPARE(view.cell("spheres", members - 11, 1), "current");
        view.picture("inspector-cluster");
        view.showTab("Growth");
        QCOMPARE(driver.find<Plot>("growth").pointCount(), 2 * (members - 9));
        view.toggle("byGeneration");
        view.scrubTo(2);
        QVERIFY(driver.text("narration").contains("Generation 1 has landed"));
        driver.runUntil("A joins");
        QVERIFY(driver.text("rule").contains("since A has joined"));

        // This run stalls, and its clusters can be watched all the same.
        driver.finish("method=IV q=0.2 eta=0.3 r=1 error=0.1");
        QVERIFY(!driver.panel());
        driver.command(Qt::Key_F12);
        const Analysis& dense = *driver.inspected().analysis;
        QCOMPARE_GT(4 * dense.cluster->members.size(), 3 * dense.configuration.spheres.size());
        driver.view().picture("inspector-swallowed");
    }

    void mirrorMoveHasThreeSteps() {
        Inspecting driver;
        driver.finish("method=V q=0.2 eta=0.2 r=1 grid_step=0.4 sweeps=1000");
        driver.command(Qt::Key_F10);
        driver.runUntil("Nₒ", 6);
        driver.command(Qt::Key_F10);
        AnalysisDriver view = driver.view();
        const auto swept = std::ssize(driver.inspected().analysis->reflection->moved) - 1;
        view.scrubTo(1);
        QVERIFY(driver.text("narration").startsWith("1.") && view.marks(Scene::Mark::Shape::cuboid) == 1);
        QCOMPARE(view.spheres(Scene::Tone::marked), swept);
        view.scrubTo(2);
        QCOMPARE(view.marks(Scene::Mark::Shape::ghost), swept);
        view.scrubTo(3);
        QCOMPARE(view.rows("spheres"), *driver.inspected().boxState->layout.overlapCount);
        QCOMPARE_GT(view.spheres(Scene::Tone::overlapping), 0);
        view.picture("inspector-mirror");
        driver.choose("unit", "inward");
        driver.settle();
        QVERIFY(view.canvas().frame()->shot.caption.contains("inward"));
    }

    void chainShowsItsPathAndHits() {
        Inspecting driver;
        driver.finish("method=VI q=0.2 eta=0.25 r=1.1 sweeps=900 grid_step=0.5 far_gap=1.5");
        driver.command(Qt::Key_F10);
        AnalysisDriver view = driver.view();
        for (int chain = 0; view.marks(Scene::Mark::Shape::cross) == 0; ++chain) {
            QVERIFY(driver.enabled("nextCollective") && chain < 100);
            driver.command(Qt::Key_F12);
        }
        QCOMPARE(view.marks(Scene::Mark::Shape::arrow), view.rows("spheres"));
        QVERIFY(driver.text("rule").contains(QString("make the force: %1").arg(view.marks(Scene::Mark::Shape::cross))));
        view.picture("inspector-chain");
        view.scrubTo(0);
        driver.press(Qt::Key_F8);
        QTRY_COMPARE_GE_WITH_TIMEOUT(view.marks(Scene::Mark::Shape::arrow), 2, timeLimit);
    }

    /// The units of a run with ideal depletants, passed off as hard ones.
    void auditCatchesAPlantedFault() {
        Inspecting driver;
        driver.finish("method=III q=0.5 eta=0.3 r=1.1 depletant=ideal sweeps=3000");
        driver.command(Qt::Key_U, Qt::ControlModifier);
        QVERIFY(driver.text("auditResult").contains("Audit passed"));
        AnalysisDriver view = driver.view();
        view.toggle("auditEveryMove");
        driver.command(Qt::Key_F10);
        QVERIFY(driver.inspected().audit->passed());
        driver.choose("condition", "audit");
        view.push("runTo");
        QTRY_COMPARE_GT_WITH_TIMEOUT(driver.inspected().place.step, 10, timeLimit);
        view.push("runTo");
        driver.settle();

        RunState state = driver.workspace().shown()->state();
        state.settings.system.solvent.depletant = Potential::ofHardSpheres();
        std::vector<std::unique_ptr<Run>> runs;
        runs.push_back(std::make_unique<Run>(state));
        driver.window().showRun({std::make_shared<Study>(std::move(runs))});
        driver.command(Qt::Key_U, Qt::ControlModifier);
        QVERIFY(driver.text("auditResult").contains("Audit failed"));
        QCOMPARE_GE(driver.view().spheres(Scene::Tone::fault), 2);
        QVERIFY(driver.view().cell("spheres", 0, 1).startsWith("overlaps"));

        const QSignalSpy failures(&driver.window(), &MainWindow::failed);
        driver.window().setUnattended();
        driver.find<QAction>("auditRuns").trigger();
        driver.click("continue");
        QTRY_COMPARE_WITH_TIMEOUT(failures.size(), 1, timeLimit);
        QVERIFY(failures.front().front().toString().contains("Audit failed"));
    }
};

const Suite<WindowInspectorTest, QApplication> suite;

} // namespace window_inspector_test

#include "window_inspector_test.moc"
