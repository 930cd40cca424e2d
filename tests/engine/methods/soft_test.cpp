#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "tests/support/systems.h"

namespace soft_test {

using namespace depletion;
using namespace depletion::testing;

/// Every method with a layer, a coating or soft spheres. systems_test has whole curves, and smaller errors.
class SoftTest : public QObject {
    Q_OBJECT

private slots:
    void idealDepletant_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "IV", "V", "VI"},
                 {"q=0.5 eta=0.1 gap=0,1.0 coating=square-well coating_energy=-1 coating_range=0.25 error=0.04",
                  "q=0.5 eta=0.1 gap=0,0.5 coating=yukawa coating_energy=2 coating_range=0.2 geometry=wall error=0.04",
                  "q=0.25 eta=0.05 gap=0,1.2 layer=0.3 size_a=0.5 error=0.03"});
        addCases({"III", "V", "VI"}, {"q=1 eta=0.1 gap=0,0.75 coating=lj coating_range=0.6 layer=-0.2 error=0.03"});
    }
    void idealDepletant() { QVERIFY(reproducesIdealIntegral(QTest::currentDataTag())); }

    void reference_data() {
        addCases({"layer method=III gap=0 error=0.04", "layer method=VI gap=0,1.0 error=0.04",
                  "halo method=VI gap=0,1.0 error=0.04", "halo method=I gap=0 error=0.05",
                  "charged method=IV gap=0.25 error=0.05", "charged method=II gap=0 error=0.05",
                  "wca method=V gap=0 error=0.05", "wca method=III gap=0 sampler=paper error=0.05",
                  "square-well method=VI gap=0.5 error=0.05"});
    }
    void reference() { QVERIFY(reproducesReference(QTest::currentDataTag())); }
};

const Suite<SoftTest> suite;

} // namespace soft_test

#include "soft_test.moc"
