// Shares of one run, and pools of independent ones.

#include "engine/run/merge.h"
#include "engine/settings/task.h"
#include "engine/store/checkpoint.h"
#include "engine/theory/closed_forms.h"
#include "tests/support/cases.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace merge_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

RunState stored(const RunState& state) {
    return decodeCheckpoint(encodeCheckpoint(state), "checkpoint");
}

RunState finished(const RunState& start) {
    Run run(start);
    run.execute();
    return stored(run.state());
}

RunState fresh(const std::string& words) {
    return Run(settingsFrom("q=0.5 eta=0.1 r=1,1.25 replicas=2 sweeps=1500 " + words)).state();
}

/// It is named after its words.
NamedRuns part(const std::string& words) {
    return {words, {finished(fresh(words))}};
}

RunState merged(const std::vector<NamedRuns>& parts) {
    std::vector<std::string> notes;
    return stored(merge(parts, notes).at(0));
}

Estimate contactOf(const RunState& state) {
    return estimatesOf(state).points.front().potential;
}

} // namespace

class MergeTest : public QObject {
    Q_OBJECT

private slots:
    void sharesEqualOneProcess_data() {
        QTest::addColumn<int>("tasks");
        for (const Method& method : registeredMethods()) {
            const std::map<std::string_view, const char*> quicker{
                {"cluster", " sweeps=600"},
                {"constrained", " grid_step=0.5"},
                {"force", " grid_step=0.5 far_gap=1 box=4.5,2.5,2.5"}};
            const char* words = quicker.contains(method.name) ? quicker.at(method.name) : "";
            QTest::newRow(fmt::format("method={}{}", method.name, words).c_str()) << 3;
        }
        QTest::newRow("sampler=paper") << 2;
        QTest::newRow("replicas=1") << 5; // more tasks than units
        QTest::newRow("replicas=3") << 1;
        QTest::newRow("eta=0") << 2;
    }

    /// Given in reverse. Every other task takes the set-up, and the rest repeat it.
    void sharesEqualOneProcess() {
        QFETCH(int, tasks);
        const std::string words = QTest::currentDataTag();
        const NamedRuns setUp = part(words + " task=set-up");
        std::vector<NamedRuns> shares;
        for (int task = tasks - 1; task >= 0; --task) {
            std::vector runs{fresh(fmt::format("{} task={}/{}", words, task, tasks))};
            if (task % 2 == 0) {
                adoptSetUp(runs, setUp);
            }
            shares.push_back({std::to_string(task), {finished(runs.front())}});
        }
        const RunState alone = finished(fresh(words));
        const RunState joined = merged(shares);
        QVERIFY(estimatesOf(alone).converged());
        QVERIFY(estimatesOf(joined) == estimatesOf(alone));
        QVERIFY(joined.outcome == alone.outcome);

        std::size_t units = 0;
        for (const NamedRuns& share : shares) {
            units += share.runs.front().work.production.size();
        }
        QCOMPARE(units, alone.work.production.size());

        const auto continued = [](const RunState& state) {
            Run run(state);
            run.extend({{"sweeps", state.settings.budget.sweeps.value() + 200}});
            run.execute();
            return run.report().estimates;
        };
        QVERIFY(continued(joined) == continued(alone));
    }

    void whatDoesNotAddUpIsRefused() {
        const NamedRuns first = part("task=0/2");
        const NamedRuns second = part("task=1/2");
        const NamedRuns whole = part("seed=1");
        const NamedRuns pool{"pool", {merged({whole, part("seed=2")})}};
        const std::vector<std::pair<std::vector<NamedRuns>, const char*>> cases{
            {{first}, "share 1/2 is missing"},
            {{part("task=2/4"), part("task=0/4")}, "shares 1/4, 3/4 are missing"},
            {{first, second, first}, "Share 0/2 is given twice"},
            {{first, part("task=1/3")}, "a share of 3"},
            {{first, part("task=1/2 eta=0.11")}, "are of different states"},
            {{whole, part("seed=2 depletant=ideal")}, "are of different states"},
            {{first, part("task=1/2 sweeps=1400")}, "sweeps is 1500 in one, and 1400 in the other"},
            {{first, part("task=1/2 seed=2")}, "seed 1, share 1/2 is missing"},
            {{first, {"idle", {fresh("task=1/2")}}}, "Not finished yet: idle"},
            {{part("task=set-up")}, "every share is missing"},
            {{whole, whole}, "Seed 1 is given twice"},
            {{whole, first, second}, "Seed 1 is given twice"},
            {{pool, part("seed=2")}, "Seed 2 is given twice"}};
        for (const auto& [parts, expected] : cases) {
            const std::string refusal = refusalOf([&given = parts] { merged(given); });
            QVERIFY2(refusal.find(expected) != std::string::npos, (refusal + " / " + expected).c_str());
        }
        std::vector runs{fresh("task=0/2 seed=2")};
        QVERIFY(refusalOf([&] { adoptSetUp(runs, first); }).starts_with("seed: "));
    }

    void aTaskIsReadOrExplained() {
        QCOMPARE(nameOf(parseTask(" 2 / 8 ")), "2/8");
        QVERIFY(parseTask("Set-Up").isSetUp());
        for (const char* text : {"", "2", "8/8", "-1/8", "0/0", "1/2/3", "a/b", "0.5/2", "0/10001", "0/99999999999"}) {
            QVERIFY2(refusalOf([&] { parseTask(text); }).starts_with("task: "), text);
        }
    }

    void aPoolIsTheWeightedMean() {
        const NamedRuns brief = part("seed=1");
        const NamedRuns longer = part("seed=2 sweeps=6000 method=histograms r=1,1.4");
        const RunState pool = merged({brief, longer});
        const Estimate one = contactOf(brief.runs.front());
        const Estimate other = contactOf(longer.runs.front());
        const double weight = std::pow(one.error.value(), -2);
        const double sum = weight + std::pow(other.error.value(), -2);
        const Estimates estimates = estimatesOf(pool);
        QVERIFY(near(contactOf(pool).error.value(), 1 / std::sqrt(sum), 1e-12));
        QVERIFY(near(contactOf(pool).value.value(),
                     (weight * one.value.value() + (sum - weight) * other.value.value()) / sum, 1e-12));

        // A separation that only one of them has keeps its value.
        QCOMPARE(estimates.points.size(), 3U);
        QVERIFY(near(estimates.at(1.4)->potential.value.value(),
                     estimatesOf(longer.runs.front()).at(1.4)->potential.value.value(), 1e-12));

        const MeasuredCurve curve = Run(pool).snapshot(1).curve;
        QVERIFY(near(curve.covariance().front(), 1 / sum, 1e-12));

        const NamedRuns third = part("seed=3");
        QVERIFY(near(contactOf(merged({{"pool", {pool}}, third})).value.value(),
                     contactOf(merged({third, brief, longer})).value.value(), 1e-12));
    }

    void theOrderGivenMakesNoDifference() {
        std::vector parts{part("seed=1 method=cluster sweeps=600"), part("seed=2 r=1,1.4 sweeps=6000"),
                          part("seed=3 probe=sphere")};
        const RunState first = merged(parts);
        QCOMPARE(first.settings.seed, 2); // the most precise
        while (std::ranges::next_permutation(parts, {}, &NamedRuns::name).found) {
            QVERIFY(encodeCheckpoint(merged(parts)) == encodeCheckpoint(first));
        }
        // Method IV knows W there without having been asked.
        QCOMPARE_LT(estimatesOf(first).at(1.4)->potential.error,
                    estimatesOf(parts[1].runs[0]).at(1.4)->potential.error);
    }

    void anAllowanceDoesNotAverageOut_data() {
        addCases({"method=force grid_step=0.5 far_gap=1 box=4.5,2.5,2.5", "method=cluster sweeps=600"});
    }

    void anAllowanceDoesNotAverageOut() {
        const std::string words = std::string(QTest::currentDataTag()) + " seed=";
        const std::vector parts{part(words + "1"), part(words + "2")};
        const PointEstimate alone = estimatesOf(parts.front().runs.front()).points.front();
        const PointEstimate pooled = estimatesOf(merged(parts)).points.front();
        QCOMPARE_GT(alone.allowance, 0.0);
        QVERIFY(near(pooled.allowance, alone.allowance, 0.25 * alone.allowance));
        QCOMPARE_GT(pooled.potential.error.value(), pooled.allowance);
        QCOMPARE_LT(pooled.potential.error.value(), alone.potential.error.value());
    }

    /// Sixty pools of four. The bounds are 3.5 standard errors of the mean, and 3.3 of the root mean square.
    void pooledErrorsAreCalibrated() {
        constexpr int pools = 60;
        double sum = 0;
        double squares = 0;
        for (int pool = 0; pool < pools; ++pool) {
            std::vector<NamedRuns> parts;
            parts.reserve(4);
            for (int run = 0; run < 4; ++run) {
                parts.push_back(part(fmt::format("depletant=ideal r=1 replicas=1 seed={}", 4 * pool + run)));
            }
            const RunState state = merged(parts);
            const Estimate contact = contactOf(state);
            const double deviation =
                (contact.value.value() - theory::asakuraOosawa(state.settings.system, 0)) / contact.error.value();
            sum += deviation;
            squares += deviation * deviation;
        }
        fmt::print("   mean {:+.2f}, root mean square {:.2f}\n", sum / pools, std::sqrt(squares / pools));
        QVERIFY(near(sum / pools, 0, 0.45));
        QVERIFY(near(std::sqrt(squares / pools), 1, 0.3));
    }
};

const Suite<MergeTest> suite;

} // namespace merge_test

#include "merge_test.moc"
