#include "engine/run/preview.h"
#include "engine/run/run_state.h"
#include "engine/sampling/pooled_walks.h"
#include "engine/settings/forecast.h"
#include "engine/store/checkpoint.h"
#include "tests/support/cases.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QTest>

#include <future>

namespace run_test {

using namespace depletion;
using namespace depletion::testing;
using namespace std::literals;

namespace {

/// A row for each registered method, each sampler and each kind of reproducible budget.
void addEveryMethod() {
    QTest::addColumn<bool>("unused");
    for (const Method& method : registeredMethods()) {
        // A sweep of the cluster method includes its cluster moves, and the paper's grid step makes many units.
        const std::string sweeps = method.name == "cluster" ? "sweeps=600" : "sweeps=1500";
        std::string step = method.name == "constrained" ? " grid_step=0.5" : "";
        if (method.name == "force") {
            step = " grid_step=0.5 far_gap=1 box=4.5,2.5,2.5";
        }
        for (const std::string& rest : {"sampler=tuned " + sweeps, "sampler=paper " + sweeps, "error=0.1"s}) {
            QTest::newRow(fmt::format("method={} eta=0.1 {}{}", method.name, rest, step).c_str()) << true;
        }
    }
}

Settings smallRun(const std::string& words) {
    return settingsFrom("q=0.5 eta=0.15 r=1,1.25 replicas=2 " + words);
}

Settings currentRow(const std::string& words = "") {
    return smallRun(QTest::currentDataTag() + (" " + words));
}

/// The current row, run to its end on one thread. Several tests begin with it.
RunState finishedRow() {
    static std::map<std::string, RunState> finished;
    if (!finished.contains(QTest::currentDataTag())) {
        Run run(currentRow("threads=1"));
        run.execute();
        finished.emplace(QTest::currentDataTag(), run.state());
    }
    return finished.at(QTest::currentDataTag());
}

/// Lets it run for a moment, looking at it as a window would.
Outcome executeBriefly(Run& run) {
    const Stop stop;
    auto execution = std::async(std::launch::async, [&] { return run.execute(stop); });
    run.watch(1.25);
    execution.wait_for(4ms);
    run.snapshot(1.25);
    stop.request();
    return execution.get();
}

} // namespace

class RunTest : public QObject {
    Q_OBJECT

private slots:
    void threadsMakeNoDifference_data() { addEveryMethod(); }
    void threadsMakeNoDifference() {
        const Estimates alone = Run(finishedRow()).report().estimates;
        QVERIFY(alone.converged());
        QVERIFY(runToEnd(currentRow("threads=7")).estimates == alone);
        if (std::string_view(QTest::currentDataTag()).find("tuned") != std::string_view::npos) {
            QVERIFY(runToEnd(currentRow("seed=2")).estimates != alone);
        }
    }

    /// Interrupted every few milliseconds, so in every phase, and each time taken up from the checkpoint's bytes.
    void saveLoadAndContinueEqualsUninterrupted_data() { addEveryMethod(); }
    void saveLoadAndContinueEqualsUninterrupted() {
        auto run = std::make_unique<Run>(currentRow());
        int interruptions = 0;
        for (Outcome outcome = Outcome::unfinished; outcome == Outcome::unfinished; ++interruptions) {
            run = std::make_unique<Run>(decodeCheckpoint(encodeCheckpoint(run->state()), "checkpoint"));
            outcome = executeBriefly(*run);
        }
        QCOMPARE_GT(interruptions, 1);

        const Run whole(finishedRow());
        QVERIFY(whole.report().estimates.converged());
        QVERIFY(run->report().estimates == whole.report().estimates);
        QVERIFY(run->settings() == currentRow());
        QVERIFY(run->snapshot(1).timeSeries.series.front().y == whole.snapshot(1).timeSeries.series.front().y);
    }

    void extendedRunEqualsOneThatAskedAtOnce() {
        for (const auto& [first, second] :
             {std::pair{"sweeps=20", "sweeps=1500"}, std::pair{"sweeps=900", "sweeps=1500 r=1.1"},
              std::pair{"error=0.15", "error=0.07"}}) {
            Run run(smallRun(first));
            run.execute();
            run.extend(requestFrom(second));
            run.execute();
            QVERIFY2(run.report().estimates == runToEnd(run.settings()).estimates, second);
        }
    }

    /// What was paid for stays: with a budget in sweeps, the points that were there do not change at all.
    void addedSeparationReusesTheRun_data() { addEveryMethod(); }
    void addedSeparationReusesTheRun() {
        Run run(finishedRow());
        const RunState before = run.state();
        run.extend(requestFrom("r=1.1"));
        QVERIFY(run.state().work.setUp == before.work.setUp);
        for (const auto& unit : before.work.production) {
            QCOMPARE(std::ranges::count(run.state().work.production, unit), 1);
        }
        run.execute();
        QVERIFY(run.report().estimates.at(1.1)->potential.converged());
        if (run.settings().budget.sweeps) {
            QVERIFY(run.report().estimates == runToEnd(run.settings()).estimates);
        }
    }

    void everyMethodDescribesItsSampling_data() { addEveryMethod(); }
    void everyMethodDescribesItsSampling() {
        QVERIFY(!Run(currentRow()).snapshot(1).distributions.empty());
        const Snapshot snapshot = Run(finishedRow()).snapshot(1);
        const PointEstimate& point = snapshot.report.estimates.points.front();
        QCOMPARE(point.phase, Phase::production);
        QCOMPARE_GT(diagnostic(point, "insertions_accepted_percent"), 0);
        QCOMPARE_GT(snapshot.timeSeries.series.at(0).y.size(), 10);
        for (const Chart& chart : snapshot.distributions) {
            QVERIFY2(chart.series.at(0).y.size() > 1, chart.title.c_str());
        }
    }

    /// Method VI builds its whole grid to find the unit that is watched.
    void watchedUnitIsLookedUpOnceAndOutsideTheLock() {
        static Run run(settingsFrom("method=VI depletant=ideal q=1 eta=0.1 r=1 threads=1 sweeps=100"));
        static std::vector<std::future<Outcome>> readers;
        static int blocked = 0;
        auto& lookUp = const_cast<Method&>(methodOf(run.settings())).showing.servingSeparation;
        const auto restore = qScopeGuard([&lookUp, own = lookUp] { lookUp = own; });
        lookUp = [](const Settings& /*settings*/, double r) {
            if (blocked == 0) {
                readers.push_back(std::async(std::launch::async, [] { return run.outcome(); }));
                blocked += readers.back().wait_for(20s) == std::future_status::ready ? 0 : 1;
            }
            return r;
        };
        run.watch(1);
        run.execute();
        QCOMPARE(blocked, 0);
        QVERIFY(!readers.empty());
        QCOMPARE_LT(readers.size(), run.state().work.production.size());
    }

    void pointDoesNotDependOnItsPlaceInTheList() {
        QVERIFY(runToEnd(smallRun("r=1.25 sweeps=1500")).estimates.points.at(0) ==
                runToEnd(smallRun("r=1,1.25 sweeps=1500")).estimates.points.at(1));
    }

    void firstLimitEndsTheRun() {
        const Report byError = runToEnd(smallRun("error=0.2 sweeps=1e9"));
        QCOMPARE(byError.progress.outcome, Outcome::errorMet);
        QCOMPARE_LE(*byError.estimates.largestError, 0.2);

        const Report bySweeps = runToEnd(smallRun("error=0.001 sweeps=1500"));
        QCOMPARE(bySweeps.progress.outcome, Outcome::sweepsSpent);
        QVERIFY(bySweeps.estimates == runToEnd(smallRun("sweeps=1500")).estimates);

        const Report bySeconds = runToEnd(settingsFrom("q=0.1 eta=0.32 r=1 error=0.001 seconds=0.2"));
        QCOMPARE(bySeconds.progress.outcome, Outcome::secondsSpent);
        QVERIFY(bySeconds.progress.settingUp);
        QVERIFY(!bySeconds.estimates.points.front().potential.value);
    }

    /// On its way to an error bar, every method passes through a rough value that has none.
    void roughValueHasNoErrorBar_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "IV", "V"}, {"q=0.25 eta=0.2 r=1 replicas=1"});
    }
    void roughValueHasNoErrorBar() {
        const Settings settings = settingsFrom(QTest::currentDataTag());
        Work work{.production = freshUnits(settings)};
        PointEstimate point;
        int rough = 0;
        for (std::int64_t sweeps = 1; !point.potential.converged(); sweeps += 1 + sweeps / 10) {
            for (auto& unit : work.production) {
                std::unique_ptr<WorkUnit> advanced = unit->clone();
                advanced->advance(settings, sweeps, [] { return false; });
                unit = std::move(advanced);
            }
            point = methodOf(settings).estimating.estimate(settings, work).points.front();
            QVERIFY(!point.potential.error || point.roundTrips.value_or(16) >= 16);
            rough += point.potential.value && !point.potential.error ? 1 : 0;
        }
        QCOMPARE_GT(rough, 0);
    }

    void anOverlapThatNeverCameGivesNoErrorBar() {
        const Report report = runToEnd(settingsFrom("method=II depletant=ideal q=1 eta=1e-6 r=1 sweeps=1e5"));
        QCOMPARE(report.estimates.points.front().phase, Phase::production);
        QVERIFY(!report.estimates.converged());
    }

    void hopelessRunStallsAndSaysWhy_data() { addCases({"method=I q=0.25", "method=III q=0.2"}); }
    void hopelessRunStallsAndSaysWhy() {
        const Report report =
            runToEnd(settingsFrom(QTest::currentDataTag() + " eta=0.2 r=1 replicas=1 weights=off error=0.1"s));
        QCOMPARE(report.progress.outcome, Outcome::stalled);
        QVERIFY2(describeOutcome(report).ends_with("switch them on."), describeOutcome(report).c_str());
        QVERIFY(!report.estimates.points.front().potential.value);
    }

    void emptyReservoirNeedsNoSampling() {
        Run run(settingsFrom("eta=0 r=1,1.5"));
        QCOMPARE(run.execute(), Outcome::errorMet);
        const Snapshot snapshot = run.snapshot(1.5);
        QVERIFY(snapshot.report.estimates.points.at(1).potential == (Estimate{0, 0}));
        QVERIFY(snapshot.scene.smallSpheres.empty());
        QCOMPARE(snapshot.scene.bodies.size(), 2);
    }

    void previewFillsTheBox() {
        const Settings settings = settingsFrom("q=0.05 eta=0.2 r=1.5");
        const Scene scene = preview(settings, 1.5).scene;
        QCOMPARE_GT(static_cast<double>(scene.smallSpheres.size()), 0.85 * settings.expectedSpheres());
        QCOMPARE(scene.bodies.at(1).centre[0], 1.5F);
        for (const Scene::SmallSphere& sphere : scene.smallSpheres) {
            const auto [x, y, z] = sphere.centre;
            QVERIFY(std::hypot(x, y, z) > 0.5249);
            QVERIFY(x >= scene.boxLow[0] && x <= scene.boxHigh[0]);
        }
    }

    void describesNumbersAsAPersonWould() {
        QCOMPARE(describe(Estimate{2.3181, 0.105}), "2.32 ± 0.10");
        QCOMPARE(describe(Estimate{-0.001, 0.105}), "0.00 ± 0.10");
        QCOMPARE(describe(Estimate{-0.04, std::nullopt}), "≈ 0.0");
        Chart chart;
        markGap(chart, "W", 0, {.x = {0}, .y = {0.001}}, {.x = {0}, .y = {0}});
        QCOMPARE(chart.gap->label, "W = 0.00 kT");
        markGap(chart, "W", 0, {.x = {0}, .y = {1.5}}, {.x = {0}, .y = {0}});
        QCOMPARE(chart.gap->label, "W = −1.50 kT");
        QCOMPARE(describe(Estimate{-0.0, 0.0}), "0");
        QCOMPARE(describe(Estimate{-459.07, std::nullopt}), "≈ -459.1");
        QCOMPARE(describeDuration(0.3), "under a second");
        QCOMPARE(describeDuration(58), "about 1 min");
        QCOMPARE(describeDuration(3 * 86400), "about 3 days");
    }
};

const Suite<RunTest> suite;

} // namespace run_test

#include "run_test.moc"
