#include "tests/support/cases.h"
#include "tests/support/truths.h"

#include <QTest>

using namespace depletion;
using namespace depletion::testing;

/// Are the error bars honest? Over many seeds, (W − truth)/error should have mean 0 and root mean square 1. The budget
/// is in error, so any bias from stopping at a target is included. A target of 10 stops at the first converged round.
class CalibrationTest : public QObject {
    Q_OBJECT

private slots:
    void errorsAreHonest_data() {
        addCases({"depletant=ideal q=0.5 eta=0.3 r=1.1 box=3,2,2 error=10",
                  "depletant=ideal q=0.5 eta=0.3 r=1.1 box=3,2,2 error=0.04", "q=1 eta=0.3 r=1 box=7,6,6 error=10",
                  "q=1 eta=0.3 r=1 box=7,6,6 error=0.05"});
    }
    void errorsAreHonest() {
        const int seeds = 200;
        double sum = 0;
        double squares = 0;
        double errors = 0;
        for (int seed = 1; seed <= seeds; ++seed) {
            const Settings settings = settingsFrom(fmt::format("{} seed={}", QTest::currentDataTag(), seed));
            const Estimate potential = runToEnd(settings).estimates.points.front().potential;
            QVERIFY(potential.converged());
            const double truth = truePotential(settings.mixture, settings.separations.front()).value;
            const double deviation = (*potential.value - truth) / *potential.error;
            sum += deviation;
            squares += deviation * deviation;
            errors += *potential.error;
        }
        const double mean = sum / seeds;
        const double rms = std::sqrt(squares / seeds);
        qInfo("mean %+.2f, root mean square %.2f, typical error %.3f kT", mean, rms, errors / seeds);
        QCOMPARE_LT(std::abs(mean), 0.3);
        QVERIFY(rms > 0.75 && rms < 1.3);
    }
};

QTEST_APPLESS_MAIN(CalibrationTest)
#include "calibration_test.moc"
