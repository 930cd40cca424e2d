#include "engine/methods/cluster/cluster_move.h"
#include "engine/methods/cluster/cluster_unit.h"
#include "engine/methods/cluster/pair_distribution.h"
#include "engine/settings/warnings.h"
#include "tests/support/all_pairs.h"
#include "tests/support/properties.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <QTest>

namespace cluster_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Any state, in the smallest cube that is allowed or a little more.
Settings anySettings() {
    const std::string state =
        fmt::format("method=IV q={} eta={} depletant={} sampler={} r=1 replicas=1 seed={}", anyBetween(0.4, 1),
                    anyBetween(0.01, 0.22), *rc::gen::element("hard", "ideal"), *rc::gen::element("tuned", "paper"),
                    *rc::gen::nonNegative<int>());
    const Settings automatic = settingsFrom(state);
    const double side = methodOf(automatic).boxRule(automatic).least[0] + anyBetween(0, 1);
    return settingsFrom(fmt::format("{0} box={1:.4f},{1:.4f},{1:.4f}", state, side));
}

void audit(const Settings& settings, const WorkUnit& any) {
    const auto& unit = dynamic_cast<const ClusterUnit&>(any);
    requireAllowed(settings, unit.spheres(), {unit.a(), unit.b()});
    const double r = distance(unit.a(), unit.b(), boxOf(settings).sides()) * settings.mixture.q;
    RC_ASSERT(r >= 1 && r < settings.box[0] / 2 + 1e-6);
    RC_ASSERT(unit.gaps().total().total() == static_cast<double>(unit.tally().moves));
}

void movesLeaveNoOverlapAndUndoThemselves() {
    const Settings settings = anySettings();
    const auto advanced = advanceWithAudits(settings, *freshUnits(settings).front(), 14, audit);
    const auto& unit = dynamic_cast<const ClusterUnit&>(*advanced);
    const Box box = boxOf(settings);
    ClusterMover mover(box, settings.mixture, unit.spheres());
    Random random{settings.seed};
    Point a = unit.a();
    Point b = unit.b();
    for (int move = 0; move < 10; ++move) {
        const std::vector<Point> before = mover.spheres();
        const ClusterMover::Result there =
            mover.move(a, b, random.pointIn(box, {a, settings.mixture.bigDiameter(), box.shortestSide() / 2}));
        requireAllowed(settings, mover.spheres(), {a, b});
        RC_ASSERT(there.includesA == (a != unit.a()));
        RC_ASSERT(mover.move(a, b, unit.b()).smallSpheres == there.smallSpheres);
        RC_ASSERT(a == unit.a() && b == unit.b() && mover.spheres() == before);
    }
}

} // namespace

class ClusterTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { seedProperties(40); }

    void clusterMovesAreValidAndReversible() { QVERIFY(rc::check(movesLeaveNoOverlapAndUndoThemselves)); }

    /// From counts without noise. At this state the mean of a first bin 0.05 σs wide would miss contact by 0.16 kT.
    void potentialIsReadAtTheSeparationItself() {
        const Settings settings = settingsFrom("method=IV depletant=ideal q=0.1 eta=0.2 r=1");
        Blocks<Histogram> blocks;
        for (int slice = 0; slice < 25'000; ++slice) {
            const double gap = (slice + 0.5) * gapBin / 100;
            const double r = 1 + gap / 10;
            blocks.current().add(slice / 100, 1e3 * r * r * std::exp(-idealPotential(0.1, 0.2, r)));
        }
        const PairDistribution distribution(settings, {&blocks}, 1);
        for (const double r : {1.0, 1.013, 1.06, 1.1, 1.11, 1.5}) {
            QCOMPARE_LT(std::abs(distribution.fit(r).potential.value.value() - idealPotential(0.1, 0.2, r)), 0.002);
        }
    }

    void collapseIsExplained() {
        const Settings settings = settingsFrom("method=IV q=0.5 eta=0.32 r=1 replicas=1 error=0.05");
        QCOMPARE(warningsAbout(settings).at(0).key, "method");
        const Report report = runToEnd(settings);
        QCOMPARE(report.progress.outcome, Outcome::stalled);
        QVERIFY(!report.estimates.points.front().potential.error);
        const std::string message = describeOutcome(report);
        QVERIFY2(QString::fromStdString(message).contains("swallow the box") && message.ends_with("umbrella."),
                 message.c_str());
    }
};

const Suite<ClusterTest> suite;

} // namespace cluster_test

#include "cluster_test.moc"
