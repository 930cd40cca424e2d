#include "engine/sampling/insertion/stages.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

#include <set>

namespace stages_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

const std::string idealState = " depletant=ideal q=0.25 eta=0.3 r=1 error=0.04";

} // namespace

/// The ghost stages of methods I and II.
class StagesTest : public QObject {
    Q_OBJECT

private slots:
    void stagesOfAnIdealGasAreKnown() {
        LogDistribution poisson;
        for (int n = 0; n < 400; ++n) {
            poisson.values.push_back(n * std::log(190.0) - 190 - std::lgamma(n + 1));
        }
        const std::vector<Stage> stages = chooseStages(poisson, 0.2);
        QCOMPARE(stages.front().logCoupling, 0.0);
        QCOMPARE(stages.back().logCoupling, std::log(1e-9));
        for (const Stage& stage : stages) {
            QCOMPARE_LT(std::abs(stage.logProbability - 190 * std::expm1(stage.logCoupling)), 1e-9);
        }
        // Two Gaussians share a fifth of their area when they are 2.56 widths apart, and 2√N_o has a width of 1.
        QCOMPARE_LE(std::abs(static_cast<double>(stages.size()) - 1 - 2 * std::sqrt(190.0) / 2.56), 1.5);
    }

    void stageChangesMeetTheTargetAcceptance() {
        for (const double target : {0.2, 0.5}) {
            const PointEstimate far =
                *runToEnd(settingsFrom(fmt::format("method=I stage_acceptance={}", target) + idealState)).estimates.far;
            // Half of the trials at either end of the ladder step off it.
            const double stages = diagnostic(far, "stages");
            const double accepted = diagnostic(far, "stage_changes_accepted_percent") / 100 * stages / (stages - 1);
            QVERIFY2(accepted > target - 0.03 && accepted < target + 0.15, qPrintable(QString::number(accepted)));
        }
    }

    void probeHardensWithItsStage() {
        Run run(settingsFrom("method=I sweeps=1" + idealState));
        std::set<float> opacities;
        for (std::int64_t sweeps = 2000; sweeps < 2100; ++sweeps) {
            run.extend({{"sweeps", sweeps}});
            run.execute();
            const Scene scene = run.snapshot(1).scene;
            const float opacity = scene.bodies.back().opacity.value();
            QVERIFY(opacity < 0.999F || scene.overlapCount == 0);
            opacities.insert(opacity);
        }
        QVERIFY(opacities.size() > 3 && *opacities.begin() < 0.05F && *opacities.rbegin() > 0.999F);
    }

    /// On the last step the reverse average never sees an overlap, so it lacks that step's ln p.
    void zwanzigIsRightForwardAndBiasedInReverse() {
        const PointEstimate far = *runToEnd(settingsFrom("method=II stage_acceptance=0.5" + idealState)).estimates.far;
        const double exact = idealLogInsertion(0.25, 0.3, Probe::shell);
        QVERIFY(matches("ln p", far.logInsertionProbability, {exact}, 0.04));
        QCOMPARE_LT(std::abs(diagnostic(far, "ln_p_forward") - exact), 0.2);
        QCOMPARE_GT(diagnostic(far, "ln_p_reverse"), diagnostic(far, "ln_p_forward"));
        QCOMPARE_GT(diagnostic(far, "overlap_0_percent"), 40);
    }
};

const Suite<StagesTest> suite;

} // namespace stages_test

#include "stages_test.moc"
