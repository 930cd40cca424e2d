#include "engine/playground/playground.h"
#include "engine/theory/theories.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

#include <numeric>

namespace kicked_test {

using namespace depletion;
using namespace depletion::testing;

class KickedTest : public QObject {
    Q_OBJECT

private slots:
    // At q = 1 the share of a bin is g(r), which the density functional knows well. Clusters would percolate here.
    void aKickedBAmongHardSpheresFindsTheirLayers() {
        const Theories theories({1, {0.27}});
        Playground playground({theories.system(), 2, Motion::kicked}, 1);
        for (int steps = 0; steps < 16'000; steps += playground.settled() ? 1 : 0) {
            playground.step();
        }
        const Wandering wandering = playground.view().wandering;
        const std::vector<double> expected =
            expectedDistribution(theories, Theory::densityFunctional, Motion::kicked).y;
        for (const auto& [first, end] : {std::pair(0, 2), {4, 8}, {10, 13}, {20, 40}}) {
            const double share = 0.1 * std::accumulate(expected.begin() + first, expected.begin() + end, 0.0);
            QVERIFY(
                matches(fmt::format("bins {} to {}", first, end), wandering.share(first, end), {share}, 0.1 * share));
        }
    }
};

const Suite<KickedTest> suite;

} // namespace kicked_test

#include "kicked_test.moc"
