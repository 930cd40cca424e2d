#include "tests/support/cases.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

namespace bodies_test {

using namespace depletion;
using namespace depletion::testing;

/// Every method at a wall and between unequal spheres. curves_test has whole curves, and smaller errors.
class BodiesTest : public QObject {
    Q_OBJECT

private slots:
    void idealDepletant_data() {
        QTest::addColumn<bool>("unused");
        addCases({"I", "II", "III", "IV", "V", "VI"}, {"geometry=wall q=0.4 eta=0.2 gap=0,0.4 error=0.025",
                                                       "size_a=0.5 q=0.25 eta=0.3 gap=0,0.4 error=0.03"});
        addCases({"IV", "V", "VI"},
                 {"geometry=wall q=0.1 eta=0.1 gap=0,0.4 error=0.03", "size_a=3 q=0.25 eta=0.2 gap=0 error=0.04"});
        addCases({"III", "VI"}, {"geometry=wall q=0.5 eta=0.2 gap=0 sampler=paper error=0.03",
                                 "size_a=20 q=1 eta=0.02 gap=0 error=0.01"});
        addCases({"VI"}, {"geometry=wall q=1 eta=0.5 gap=0 box=5.5,3,3 surface=whole error=0.01"});
    }

    void idealDepletant() {
        QVERIFY(reproducesTruth(settingsFrom(std::string("depletant=ideal ") + QTest::currentDataTag())));
    }

    void hardDepletant_data() {
        addCases({"geometry=wall q=1 eta=0.2 gap=0 error=0.015"});
        addCases({"I", "II", "III", "IV", "V", "VI"}, {"geometry=wall q=0.625 eta=0.2 gap=0,0.75 error=0.05"});
        addCases({"I", "II", "III", "V", "VI"}, {"size_a=2.5 q=0.625 eta=0.2 gap=0,0.75 error=0.05"});
        addCases({"IV"}, {"size_a=2.5 q=0.625 eta=0.2 gap=0.25,0.75 error=0.05"});
    }

    void hardDepletant() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }
};

const Suite<BodiesTest> suite;

} // namespace bodies_test

#include "bodies_test.moc"
