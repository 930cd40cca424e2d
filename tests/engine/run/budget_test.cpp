// What a budget buys, and what is said of it. Forecasts come from stored costs, so nothing here is timed.

#include "engine/run/rounds.h"
#include "engine/run/run_state.h"
#include "engine/settings/warnings.h"
#include "engine/store/checkpoint.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

namespace budget_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

Settings chosenFor(const std::string& words) {
    return resolve(requestFrom("seed=1 threads=2 " + words));
}

QString expectationOf(const Settings& settings) {
    return QString::fromStdString(describe(forecastOf(settings), settings.budget));
}

/// Takes a converged run on to where its next round, which is one short step of one unit, costs that unit its bar.
std::optional<RunState> aboutToLoseAnErrorBar(RunState state) {
    for (int step = 0; step < 60; ++step) {
        RunState next = state;
        for (auto& unit : next.work.production) {
            auto advanced = unit->clone();
            advanced->advance(state.settings, unit->sweeps() + unit->sweeps() / 30, [] { return false; });
            unit = std::move(advanced);
        }
        const std::vector<bool> converged = convergedUnits(next);
        if (const auto lost = std::ranges::find(converged, false); lost != converged.end()) {
            std::ranges::transform(state.work.production, state.roundEnds.begin(), &WorkUnit::sweeps);
            const auto i = static_cast<std::size_t>(lost - converged.begin());
            state.roundEnds[i] = next.work.production[i]->sweeps();
            return state;
        }
        state = std::move(next);
    }
    return std::nullopt;
}

} // namespace

class BudgetTest : public QObject {
    Q_OBJECT

private slots:
    void methodAndGridSuitTheTime() {
        const Settings brief = chosenFor("q=0.05 eta=0.05 r=1 seconds=10");
        QCOMPARE(brief.method, "force");
        QVERIFY(forecastOf(brief).errorAtEnd);
        QCOMPARE(chosenFor("q=0.2 eta=0.19 r=1 seconds=1").method, "constrained");
        QCOMPARE(chosenFor("q=0.2 eta=0.19 r=1 seconds=100").method, "force");
        QVERIFY(runToEnd(chosenFor("q=1 eta=1e-9 r=1")).estimates.converged());
        const Settings byError = chosenFor("q=0.1 eta=0.32 error=0.1");
        const Settings byTime = chosenFor("q=0.1 eta=0.32 seconds=300");
        const Settings overnight = chosenFor("q=0.1 eta=0.32 seconds=30000");
        QCOMPARE(byTime.method, byError.method);
        QVERIFY(byTime.tuning.gridStep >= byError.tuning.gridStep && byTime.tuning.farGap <= byError.tuning.farGap);
        QCOMPARE_LT(methodOf(overnight).planning.errorFloor(overnight), 0.01);
    }

    void moreTimeIsNeverExpectedToGiveLess() {
        for (const char* state : {"q=0.1 eta=0.32", "q=0.05 eta=0.05 r=1", "q=0.25 eta=0.2", "q=0.02 eta=0.1 r=1"}) {
            double error = 1e9;
            for (int seconds = 1; seconds < 100'000; seconds *= 2) {
                const Settings settings = chosenFor(fmt::format("{} seconds={}", state, seconds));
                const double bought = forecastOf(settings).errorAtEnd.value_or(1e9);
                QVERIFY2(bought <= std::exchange(error, bought), qPrintable(QString(state) + QString::number(seconds)));
            }
            QCOMPARE_LT(error, 0.02);
        }
    }

    void threadsDoNotChangeTheChoiceForAnError() {
        for (const char* state : {"q=0.1 eta=0.32", "q=0.02 eta=0.1", "q=0.1 eta=0.15 error=0.01 seconds=5"}) {
            Settings many = resolve(requestFrom(std::string("seed=1 threads=64 ") + state));
            many.threads = 2;
            QVERIFY(many == chosenFor(state));
        }
    }

    /// Each of its many nodes has one replica, and now and then fails the test of its blocks by chance. The time runs
    /// out just then.
    void anErrorBarIsNeverLostToTheClock() {
        Run first(settingsFrom("method=VI depletant=ideal q=1 eta=0.3 r=1 grid_step=0.02 box=4,3,3 error=10"));
        first.execute();
        std::optional<RunState> state = aboutToLoseAnErrorBar(first.state());
        QVERIFY(state.has_value());
        state->settings.budget = {.seconds = state->wallSeconds + 0.5};
        Run run(*state);
        run.setAuditor([](const Settings& /*settings*/, const WorkUnit& /*unit*/) {
            QTest::qSleep(500);
            return std::string();
        });
        QCOMPARE(run.execute(), Outcome::secondsSpent);
        QVERIFY(run.report().estimates.converged());
    }

    void aHopelessLimitIsToldAtOnce() {
        const Settings settings = chosenFor("q=0.05 eta=0.42 r=1");
        QVERIFY2(expectationOf(settings).contains(QRegularExpression("^about \\d+ (hours|days) to ±0.1 kT")),
                 qPrintable(expectationOf(settings)));
        QVERIFY(warningsAbout(settings).back().message.starts_with("The limit of 600 s will"));
        QCOMPARE(warningsAbout(chosenFor("q=0.05 eta=0.4 r=1 sweeps=1e9 seconds=10")).back().key, "seconds");
        QVERIFY(warningsAbout(chosenFor("q=0.1 eta=0.32")).empty());
    }

    void aLimitIsToldWithWhatItBuys() {
        const QString text = expectationOf(chosenFor("q=0.1 eta=0.32 seconds=120 error=0.05"));
        QVERIFY2(text.contains(QRegularExpression(
                     "^about 2 min, which buys about ±0.[12] kT, with the first error bar after .* to ±0.05 kT$")),
                 qPrintable(text));
    }

    void theRunsOwnSpeedCorrectsTheForecast() {
        const Settings settings = settingsFrom("method=VI q=0.1 eta=0.32 error=0.1 threads=2");
        const auto after = [&](double seconds) {
            return forecastOf(settings, {.wallSeconds = seconds, .settingUp = false, .productionSweeps = 5000});
        };
        QVERIFY(near(after(30).toEnd / after(10).toEnd, 3, 0.1));
        // A quarter of the error takes sixteen times as long.
        const Forecast late = forecastOf(settingsFrom("error=0.1"), {10, 0, 10, false, 0, 1e6, 0, 0.4});
        QVERIFY(near(late.toEnd, 15 * 10, 25));
    }

    void theMachinesPaceCountsUntilTheRunHasItsOwn() {
        const Settings settings = settingsFrom("method=VI q=0.1 eta=0.32 error=0.1 threads=2");
        const auto slowOverFast = [&](Effort effort) {
            const double fast = forecastOf(settings, effort).toEnd;
            effort.firstPace = 3;
            return forecastOf(settings, effort).toEnd / fast;
        };
        QVERIFY(near(slowOverFast({}), 3, 1e-9));
        QVERIFY(near(slowOverFast({.wallSeconds = 10, .settingUp = false, .productionSweeps = 5000}), 1, 0.05));
        QCOMPARE(Run(settings).report().progress.forecast.toEnd, forecastHere(settings).toEnd);
    }

    /// The speed benchmark measures 1.5, with a range of 1.2 to 1.6.
    void aFixedCapIsExpectedToTakeLonger() {
        const auto expected = [](const std::string& surface) {
            return forecastOf(chosenFor("method=VI q=0.1 eta=0.32 r=1 error=0.1 surface=" + surface)).toEnd;
        };
        QVERIFY(near(expected("cap") / expected("tapered"), 1.5, 0.3));
    }

    void whatIsKnownNeedsNoBox() {
        Run run(chosenFor("q=0.01 eta=0.3 r=10"));
        QCOMPARE(run.execute(), Outcome::errorMet);
        QVERIFY(run.state().work.setUp.empty() && run.report().estimates.converged());

        Run small(settingsFrom("method=V depletant=ideal q=0.5 eta=0.3 r=2 error=0.03"));
        small.execute();
        small.extend(requestFrom("r=1"));
        small.execute();
        QVERIFY(matches("W", small.report().estimates.points.front().potential, {-1.2}, 0.03));
    }

    void anUnfinishedResultSaysHowMuchMoreItNeeds() {
        const QString byTime = describeOutcome(runToEnd(settingsFrom("q=0.1 eta=0.32 r=1 seconds=0.1"))).c_str();
        QVERIFY2(byTime.contains(QRegularExpression("not converged. That needs about \\d+ \\w+ more")),
                 qPrintable(byTime));

        const QString words = "q=0.5 eta=0.2 r=1 sweeps=";
        const QString bySweeps = describeOutcome(runToEnd(settingsFrom(words.toStdString() + "20"))).c_str();
        const QString enough = QRegularExpression("About (\\d+) sweeps in all").match(bySweeps).captured(1);
        QVERIFY(runToEnd(settingsFrom((words + enough).toStdString())).estimates.converged());
    }

    void aRunThatGoesOnWithSmallErrorsSaysWhy() {
        Report report{settingsFrom("r=1,1.1 error=0.1"), {.points = {{1, {-1, 0.05}}, {1.1, {0, 0.2}}}}, {}};
        QCOMPARE(describeDelay(report), "");
        report.estimates.points[1].potential.error.reset();
        QCOMPARE(describeDelay(report), "1 point has no error bar yet");
        report.estimates.points[1].potential.error = 0.09;
        QVERIFY(describeDelay(report).starts_with("finishing the round"));
    }

    /// Without one of its steps, every unit converges and the result never does.
    void aRoundIsNeverEmpty() {
        Run whole(settingsFrom("method=V depletant=ideal q=0.5 eta=0.3 r=1 replicas=1 error=10"));
        whole.execute();
        RunState state = whole.state();
        state.work.production.pop_back();
        state.roundEnds.pop_back();
        state.settings.budget.seconds = state.wallSeconds + 0.1;
        QCOMPARE(Run(state).execute(), Outcome::secondsSpent);
    }

    void unitsThatWaitTakeLittleRoom() {
        Run run(settingsFrom("q=0.25 eta=0.05 r=1 error=10"));
        run.execute();
        run.extend(requestFrom("r=1:1.9999:0.0001"));
        const RunState state = run.state();
        QCOMPARE_LT(encodeCheckpoint(state).size() / state.work.production.size(), 1000U);
        QCOMPARE_GT(run.snapshot(1.5).scene.smallSpheres.size(), 300U);
    }
};

const Suite<BudgetTest> suite;

} // namespace budget_test

#include "budget_test.moc"
