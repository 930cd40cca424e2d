#include "engine/run/comparison.h"
#include "engine/run/study.h"
#include "engine/settings/plan.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

namespace study_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

Plan planFrom(const std::string& words) {
    return planOf(requestFrom("seed=1 " + words));
}

std::string methodsOf(const std::string& words) {
    std::string names;
    for (const Settings& run : planFrom(words).runs) {
        names += (names.empty() ? "" : " ") + run.method;
    }
    return names;
}

Report measured(const std::string& method, const Estimate& contact) {
    return {.settings = settingsFrom("r=1 method=" + method),
            .estimates = {.points = {{.r = 1, .potential = contact}}, .largestError = contact.error},
            .progress = {.cpuSeconds = 11, .setUpCpuSeconds = 1}};
}

} // namespace

/// Series, comparisons, and the choice of a method.
class StudyTest : public QObject {
    Q_OBJECT

private slots:
    void seriesFollowsTheExactTrend() {
        Study study(planFrom("depletant=ideal q=0.5,0.15,1.0 eta=0.2 r=1 error=0.02").runs);
        QVERIFY(study.execute());
        const std::vector<Report> reports = study.reports();
        QCOMPARE(variedIn(reports), "q");
        QCOMPARE(reports.at(0).settings.system.q, 0.15);
        for (const Report& report : reports) {
            const double exact = -0.2 * (1 + 1.5 / report.settings.system.q);
            QVERIFY(matches("W(1)", report.estimates.points.front().potential, {exact}, 0.02));
        }
        QVERIFY(reports.at(1).estimates ==
                runToEnd(planFrom("depletant=ideal q=0.5 eta=0.2 r=1 error=0.02").runs.at(0)).estimates);
        QCOMPARE(overallProgress(reports).outcome, Outcome::errorMet);
    }

    void extensionTakesEveryRunOrNone() {
        Study study(planFrom("method=III q=0.1,1.0 r=1").runs);
        const std::vector<Settings> before = study.settings();
        QVERIFY(refusalOf([&] { study.extend(requestFrom("r=3")); }).starts_with("r: r = 3 does not fit"));
        QVERIFY(study.settings() == before);
        study.extend(requestFrom("r=1.1"));
        QCOMPARE(study.settings().back().separations.size(), 2);
    }

    void comparisonLeavesOutWhatDoesNotApply() {
        QCOMPARE(methodsOf("method=all eta=0.2"), "expanded histograms umbrella cluster constrained force");
        QCOMPARE(methodsOf("method=all eta=0.3"), "expanded histograms umbrella constrained force");
        QVERIFY(planFrom("method=all eta=0.3").notes.at(0).starts_with("The method cluster is left out"));
        QCOMPARE(planFrom("method=III,V probe=sphere").notes.at(0), "The setting probe is dropped for constrained.");
        QVERIFY(refusalOf([] { planFrom("method=IV,V probe=sphere"); }).starts_with("probe: None of the methods"));
        QVERIFY(refusalOf([] { planFrom("method=all eta=0.1,0.2"); }).starts_with("eta: Only one of"));
    }

    void comparisonJudgesByCombinedErrors() {
        std::vector reports{measured("I", {-1, 0.03}), measured("II", {-1.19, 0.04}), measured("IV", {5, {}})};
        std::vector<Standing> standings = compare(reports);
        QCOMPARE(describeAgreement(standings[0], reports), "yes, within 3.8 errors");
        QCOMPARE(standings[0].costToTenth.value(), 1 + 10 * 0.09);
        QVERIFY(!standings[2].difference && !standings[2].costToTenth);

        reports[1] = measured("II", {-1.21, 0.04});
        standings = compare(reports);
        QCOMPARE(describeAgreement(standings[0], reports), "no: 4.2 errors from histograms at r = 1");
    }

    /// At these states the choice is several times cheaper than the next best, or the only one left.
    void autoPicksAmongTheMethodsThatUseEverySetting() {
        QCOMPARE(methodsOf("depletant=ideal q=0.1 eta=0.3 r=1"), "constrained");
        QCOMPARE(methodsOf("q=0.45 eta=0.1"), "cluster");
        QCOMPARE(methodsOf("q=0.45 eta=0.1 grid_step=0.1"), "force");
        QCOMPARE(methodsOf("q=0.45 eta=0.1 cap_angle=80"), "constrained");
        QCOMPARE(methodsOf("stage_acceptance=0.3 weights=on"), "expanded");
        QVERIFY(methodsOf("eta=0.0001") != "constrained");
        QCOMPARE(methodsOf("q=0.1 eta=0.32"), "force");
        QVERIFY(refusalOf([] { planFrom("probe=shell grid_step=0.1"); }).starts_with("method: No method uses all"));
    }
};

const Suite<StudyTest> suite;

} // namespace study_test

#include "study_test.moc"
