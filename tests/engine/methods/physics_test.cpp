#include "engine/sampling/insertion/probe.h"
#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

namespace physics_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

Estimate quantity(const Report& report, const std::string& key) {
    return std::ranges::find(report.estimates.quantities, key, &Quantity::key)->estimate;
}

Report runBulk(const std::string& words) {
    return runToEnd(resolveBulk(requestFrom("seed=1 " + words)));
}

} // namespace

class PhysicsTest : public QObject {
    Q_OBJECT

private slots:
    void idealDepletant_data() {
        addCases({"q=0.25 eta=0.3 r=1,1.125,1.3 probe=shell error=0.025",
                  "q=0.25 eta=0.2 r=1,1.125 probe=sphere error=0.025",
                  "q=0.5 eta=0.3 r=1,1.25 probe=shell sampler=paper error=0.025",
                  "q=0.5 eta=0.3 r=1,1.25 probe=sphere sampler=paper error=0.025",
                  "q=1 eta=2 r=1,2.0 box=4,2,2 error=0.025", "q=0.05 eta=0.00001 r=1 error=0.0001",
                  "q=0.5 eta=0.1 r=1 weights=off error=0.015"});
        addCases({"I", "II", "IV", "V", "VI"},
                 {"q=0.25 eta=0.3 r=1,1.125,1.3 error=0.025", "q=0.5 eta=0.3 r=1,1.25 sampler=paper error=0.03"});
        addCases({"I", "II"}, {"q=0.5 eta=0.3 r=1 probe=sphere error=0.025"});
        addCases({"IV"}, {"q=0.1 eta=0.2 r=1,1.05 error=0.05"});
        addCases({"VI"},
                 {"q=0.1 eta=0.2 r=1,1.033 error=0.02", "q=0.1 eta=0.2 r=1 box=2.2,1.3,1.3 surface=whole error=0.05"});
        addCases({"V"}, {"q=0.1 eta=0.4 r=1,1.05 error=0.02"}); // with enough overlaps to need weights
    }
    void idealDepletant() {
        QVERIFY(reproducesTruth(settingsFrom(std::string("depletant=ideal ") + QTest::currentDataTag())));
    }

    void hardDepletant_data() {
        addCases({"q=1 eta=0.2 r=1 error=0.01", "q=1 eta=0.3 r=1 error=0.02",
                  "q=1 eta=0.2 r=1 sampler=paper error=0.025", "q=1 eta=0.2 r=1 weights=off error=0.025",
                  "q=0.5 eta=0.2 r=1,1.4 error=0.02", "q=0.5 eta=0.2 r=1 probe=sphere error=0.03",
                  "q=0.5 eta=0.2 r=1 sampler=paper error=0.04"});
        addCases({"I", "II", "V"}, {"q=1 eta=0.2 r=1 error=0.04", "q=0.5 eta=0.2 r=1 error=0.05"});
        addCases({"I", "II", "IV"}, {"q=1 eta=0.2 r=1 sampler=paper error=0.05"});
        addCases({"VI"}, {"q=1 eta=0.2 r=1 box=9,5,5 error=0.025", "q=1 eta=0.2 r=1 box=9,5,5 sampler=paper error=0.05",
                          "q=0.25 eta=0.2 r=1.2,1.25,1.375 error=0.05"});
    }
    void hardDepletant() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }

    /// The distribution that the window draws, level by level: for an ideal gas it is Poisson's.
    void unfoldedDistributionIsPoisson() {
        Run run(settingsFrom("depletant=ideal q=0.5 eta=0.3 r=2 error=0.03"));
        run.execute();
        const double mean = -idealLogInsertion(0.5, 0.3, Probe::shell);
        const Chart chart = run.snapshot(2).distributions.front();
        QCOMPARE(chart.series.size(), 2);
        QCOMPARE_LT(std::abs(run.snapshot(2).timeSeries.guides.front().y - mean), 0.2);
        for (const Series& series : chart.series) {
            for (int n = 0; n <= 12; ++n) {
                QCOMPARE(series.x.at(n), n);
                QCOMPARE_LT(std::abs(series.y.at(n) - (n * std::log(mean) - mean - std::lgamma(n + 1))), 4 * 0.03);
            }
        }
    }

    /// The weights are there to make the walk flat. With the wrong sign, or none, it would not be.
    void weightsFlattenTheWalk() {
        const PointEstimate point = runToEnd(settingsFrom("q=0.4 eta=0.2 r=1 error=0.15")).estimates.points.front();
        QCOMPARE_GE(point.roundTrips.value_or(0), 16);
        QCOMPARE_GT(diagnostic(point, "flatness_percent"), 60);
    }

    /// A subvolume elsewhere would give the right W too, but no sooner than without one.
    void subvolumeHoldsTheShell() {
        const ProbeGeometry geometry(settingsFrom("q=0.1 eta=0.32 r=1.06 sampler=paper"), {1.06});
        QCOMPARE(geometry.subvolume.inner, geometry.probe.core.inner - 1);
        QCOMPARE(geometry.subvolume.outer, geometry.probe.core.outer + 1);
    }

    void bulkReturnsTheEtaAskedFor_data() {
        addCases({"eta=0.32 error=0.0007", "eta=0.2 sampler=paper error=0.001", "eta=1.5 depletant=ideal error=0.001"});
    }
    void bulkReturnsTheEtaAskedFor() {
        const Report report = runBulk(QTest::currentDataTag());
        const double eta = report.settings.system.solvent.eta;
        QVERIFY(matches("η", quantity(report, "eta"), {eta}, 0.0011 * eta));
    }

    /// NIST's reference data for hard spheres (usnistgov/feasst, stat_hs.csv): ρ, βμ, and βp by molecular dynamics.
    void bulkMatchesNist() {
        for (const auto& [density, mu, pressure] :
             {std::array{0.1, -1.838804, 0.123942}, std::array{0.3, 0.544764, 0.590354},
              std::array{0.5, 3.122964, 1.634467}}) {
            const Report report = runBulk(fmt::format("eta={} error=0.001", density * std::numbers::pi / 6));
            QVERIFY(matches("ρ", quantity(report, "density"), {density}, 0.0011 * density));
            QVERIFY(matches("μ_ex", quantity(report, "mu_ex"), {mu - std::log(density)}, 0.001));
            QVERIFY(matches("p", quantity(report, "pressure"), {pressure}, 0.01 * pressure));
        }
    }
};

const Suite<PhysicsTest> suite;

} // namespace physics_test

#include "physics_test.moc"
