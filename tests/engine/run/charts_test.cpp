// The methods' own numbers, as they are plotted.

#include "engine/lessons/lesson.h"
#include "engine/run/run.h"
#include "engine/settings/plan.h"
#include "tests/support/cases.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace charts_test {

using namespace depletion;
using namespace depletion::testing;

class ChartsTest : public QObject {
    Q_OBJECT

private slots:
    void unfoldingCanBeSeen_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "III"}, {"q=0.5 eta=0.2 r=1 error=0.1"});
    }
    void unfoldingCanBeSeen() {
        Run run(settingsFrom(QTest::currentDataTag()));
        run.execute();
        const Snapshot snapshot = run.snapshot(1);
        const Chart::Gap gap = snapshot.distributions.at(0).gap.value();
        QCOMPARE(gap.y.to - gap.y.from, *snapshot.report.estimates.points.front().potential.value);

        const Chart& chart = snapshot.distributions.at(1);
        const Series& weights = chart.series.at(0);
        const Series& sampled = chart.series.at(1);
        const Series& unfolded = chart.series.at(2);
        double sum = 0;
        for (std::size_t i = 0; i < sampled.x.size(); ++i) {
            QCOMPARE_LT(std::abs(sampled.y[i] - weights.y.at(static_cast<std::size_t>(sampled.x[i])) - unfolded.y[i]),
                        1e-12);
            sum += std::exp(unfolded.y[i]);
        }
        QCOMPARE(sum, 1.0);
        // Over the first levels the histogram is flat, and the distribution is not.
        QCOMPARE_LT(std::abs(sampled.y[0] - sampled.y[2]), std::abs(unfolded.y[0] - unfolded.y[2]) / 3);
        QCOMPARE_GT(std::abs(unfolded.y[0] - unfolded.y[2]), 2);
        const double logInsertion =
            chart.xCompanion.values.empty() ? unfolded.y.front() : unfolded.y.back() - unfolded.y.front();
        QCOMPARE_LT(std::abs(logInsertion - *snapshot.report.estimates.points.front().logInsertionProbability.value),
                    0.6);

        const Chart& series = snapshot.timeSeries;
        const double seconds = series.secondsPerSweep.value() * series.series.front().x.back();
        QVERIFY(seconds > 0 && seconds < snapshot.report.progress.cpuSeconds);
    }

    void methodVMarksTheRiseOfWOverItsStep() {
        Run run(settingsFrom("method=V q=0.5 eta=0.15 gap=0,0.25 grid_step=0.25 error=0.1"));
        run.execute();
        const Snapshot snapshot = run.snapshot(1);
        const Chart::Gap gap = snapshot.distributions.at(0).gap.value();
        const std::vector<PointEstimate>& points = snapshot.report.estimates.points;
        QCOMPARE(gap.y.to - gap.y.from, *points[1].potential.value - *points[0].potential.value);
    }

    void aCsvHasItsStateAndEveryColumn() {
        const Chart chart{.title = "Stage",
                          .xLabel = "sweeps",
                          .yLabel = "m",
                          .series = {{.label = "-a, b", .x = {0.5, 4}, .y = {1, 0}}},
                          .secondsPerSweep = 0.25,
                          .yCompanion = {"λ", {1, 1e-9}}};
        QCOMPARE(csvOf(chart, "q = 1\nseed 2"), "# Stage\n# q = 1\n# seed 2\nseries,sweeps,m,λ,CPU time / s\n"
                                                "\"'-a, b\",0.5,1,1e-09,0.125\n\"'-a, b\",4,0,1,1\n");
    }

    void eachFigureOfThePaperShowsASeparationOfItsRun() {
        for (const bool live : {false, true}) {
            const Lesson figures = papersFigures(live);
            QCOMPARE(figures.steps.size(), 13U);
            for (const LessonStep& step : figures.steps) {
                const Settings run = planOf(step.setUp.value().request).runs.front();
                QCOMPARE(run.system.q, live ? 0.4 : 0.1);
                QVERIFY(!step.view.r || std::ranges::binary_search(run.separations, *step.view.r));
            }
        }
    }
};

const Suite<ChartsTest> suite;

} // namespace charts_test

#include "charts_test.moc"
