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
    const double q = anyBetween(0.4, 1);
    const std::string state = fmt::format("method=IV q={} {} eta={} depletant={} sampler={} gap=0 replicas=1 seed={}",
                                          q, anyA(q), anyBetween(0.01, 0.22), *rc::gen::element("hard", "ideal"),
                                          *rc::gen::element("tuned", "paper"), *rc::gen::nonNegative<int>());
    const Settings automatic = settingsFrom(state);
    const auto [x, y, z] = methodOf(automatic).planning.boxRule(automatic).least;
    const double more = anyBetween(0, 1);
    return settingsFrom(fmt::format("{} box={:.4f},{:.4f},{:.4f}", state, x + more, y + more, z + more));
}

void requireAllowedAround(const Settings& settings, std::span<const Point> spheres, const Arrangement& pair) {
    const Big a = bigA(settings.system, pair.a().centre());
    const Big b{pair.b().centre(), 1 / settings.system.q};
    requireAllowed(settings, spheres, {a, b});
    RC_ASSERT(a.distanceTo(b.centre, pair.box().sides()) >= (a.diameter + b.diameter) / 2);
}

void audit(const Settings& settings, const WorkUnit& any) {
    const auto& unit = dynamic_cast<const ClusterUnit&>(any);
    const Arrangement pair = unit.arrangement(settings);
    requireAllowedAround(settings, unit.spheres(), pair);
    RC_ASSERT(pair.r() < settings.tuning.box[0] / (settings.system.atWall() ? 1 : 2) + 1e-6);
    RC_ASSERT(unit.gaps().total().total() == static_cast<double>(unit.tally().moves));
}

void movesLeaveNoOverlapAndUndoThemselves() {
    const Settings settings = anySettings();
    const auto advanced = advanceWithAudits(settings, *freshUnits(settings).front(), 14, audit);
    const auto& unit = dynamic_cast<const ClusterUnit&>(*advanced);

    const Arrangement start = unit.arrangement(settings);
    ClusterMover mover(start.box(), settings.system.solvent, unit.spheres());
    Random random{settings.seed};
    Arrangement pair = start;
    for (int move = 0; move < 10; ++move) {
        const std::vector<Point> before = mover.spheres();
        const ClusterMover::Result there =
            mover.move(pair, pair.a().placeAround(pair.box(), pair.contactDistance(), pair.furthestDistance(), random));
        requireAllowedAround(settings, mover.spheres(), pair);
        if (!there.includesA || !settings.system.atWall()) {
            RC_ASSERT(there.includesA == (pair.a() != start.a()) && pair.b() != start.b());
            RC_ASSERT(mover.move(pair, start.b().centre()).smallSpheres == there.smallSpheres);
        }
        RC_ASSERT(pair.a() == start.a() && pair.b() == start.b() && mover.spheres() == before);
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
