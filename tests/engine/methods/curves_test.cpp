#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

namespace curves_test {

using namespace depletion;
using namespace depletion::testing;

/// Whole curves, and the exact cases at a tighter error than the regular tests can afford.
class CurvesTest : public QObject {
    Q_OBJECT

private slots:
    void exact_data() {
        addCases({"depletant=ideal q=0.25 eta=0.2 r=1:1.3:0.1 probe=shell error=0.01",
                  "depletant=ideal q=0.5 eta=0.3 r=1:1.6:0.2 probe=sphere error=0.01",
                  "depletant=ideal q=0.5 eta=0.3 r=1 sampler=paper error=0.01", "q=1 eta=0.2 r=1 error=0.005",
                  "q=1 eta=0.2 r=1 sampler=paper error=0.01", "q=1 eta=0.3 r=1 error=0.01"});
        addCases({"I", "II", "IV", "V"},
                 {"depletant=ideal q=0.25 eta=0.2 r=1:1.3:0.05 error=0.01", "q=1 eta=0.2 r=1 error=0.01"});
        addCases({"I", "II"}, {"q=1 eta=0.3 r=1 error=0.01"});
        addCases({"V"}, {"q=1 eta=0.2 r=1 sampler=paper error=0.05"});
        addCases({"VI"}, {"depletant=ideal q=0.25 eta=0.2 r=1:1.3:0.05 error=0.01",
                          "q=1 eta=0.2 r=1 box=9,5,5 error=0.01", "q=1 eta=0.3 r=1 box=10,5.2,5.2 error=0.01"});
    }
    void exact() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }

    void referenceCurves_data() {
        addCases({"q=0.5 eta=0.2 r=1,1.125,1.25,1.4,1.5,1.75 error=0.02", "q=0.5 eta=0.3 r=1,1.35 error=0.03",
                  "q=0.25 eta=0.2 r=1,1.05,1.125,1.2,1.25,1.375 error=0.04"});
        addCases({"I", "II", "IV", "V", "VI"}, {"q=0.5 eta=0.2 r=1,1.125,1.25,1.4,1.5,1.75 error=0.04",
                                                "q=0.25 eta=0.2 r=1,1.05,1.125,1.2,1.25,1.375 error=0.05"});
        addCases({"I", "II", "V"}, {"q=0.5 eta=0.3 r=1,1.35 error=0.05"});
        addCases({"VI"}, {"q=0.5 eta=0.3 r=1,1.35 box=5.6,3.1,3.1 error=0.05"});
    }
    void referenceCurves() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }

    void otherBodies_data() {
        // The first is the reference's system with A and B swapped, and so are the two ideal pairs.
        addCases({"size_a=0.4 q=0.25 eta=0.2 gap=0,0.25,0.5,0.75,1.0,1.5 error=0.03"});
        addCases({"I", "II", "III", "IV", "V", "VI"},
                 {"depletant=ideal geometry=wall q=0.5 eta=0.2 gap=0:1:0.25 error=0.01",
                  "depletant=ideal size_a=2 q=0.5 eta=0.2 gap=0,0.5 error=0.01",
                  "depletant=ideal size_a=0.5 q=0.25 eta=0.2 gap=0,0.5 error=0.01"});
        addCases({"I", "II", "III", "IV", "V", "VI"}, {"geometry=wall q=1 eta=0.2 gap=0 error=0.01"});
    }

    void otherBodies() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }

    /// Among hard spheres the contact density on a sphere of 20 σs is 4% short of a wall's.
    void aLargeAIsNearlyAWall() {
        const Report report = runToEnd(settingsFrom("size_a=20 q=1 eta=0.2 gap=0 error=0.02"));
        const Estimate excess = report.estimates.points.front().potential - Estimate{-std::log(2.409403), 0};
        QVERIFY(matches("W less a wall's", excess, {0.04}, 0.02));
    }

    /// No other program has measured this, so two methods that share no estimator must agree.
    void aWallAtThePapersState() {
        const std::string state = "geometry=wall q=0.1 eta=0.32 ";
        const Report curve = runToEnd(settingsFrom(state + "method=VI gap=0:3:0.1 error=0.2"));
        const Report point = runToEnd(settingsFrom(state + "method=III gap=0.6 error=0.15"));
        fmt::print("   {:.1f} and {:.1f} CPU seconds\n", curve.progress.cpuSeconds, point.progress.cpuSeconds);
        QVERIFY(curve.estimates.converged());
        const Estimate barrier = curve.estimates.points.at(6).potential;
        QVERIFY(matches("W", point.estimates.points.front().potential, {*barrier.value, *barrier.error}, 0.15));
    }

    void papersSizeRatio_data() {
        addCases({"method=IV q=0.1 eta=0.2 r=1,1.02,1.04,1.06,1.08,1.1,1.12,1.15,1.2 error=0.15",
                  "method=VI q=0.1 eta=0.2 r=1,1.02,1.04,1.06,1.08,1.1,1.12,1.15,1.2 error=0.07",
                  "method=VI q=0.1 eta=0.32 r=1:1.3:0.01 error=0.1",
                  "method=V q=0.1 eta=0.32 r=1.3 far_gap=3.25 error=0.15",
                  "method=V q=0.1 eta=0.32 r=1.06 error=0.15"});
        addCases({"I", "II", "III", "V"}, {"q=0.1 eta=0.2 r=1.06 error=0.15"});
        addCases({"I", "II", "III"}, {"q=0.1 eta=0.32 r=1.06 error=0.15"});
    }
    void papersSizeRatio() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }
};

const Suite<CurvesTest> suite;

} // namespace curves_test

#include "curves_test.moc"
