#include "engine/fluid/kernels.h"
#include "engine/methods/method.h"
#include "engine/sampling/pair_ensemble.h"
#include "tests/support/all_pairs.h"
#include "tests/support/properties.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace moves_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Any method with a probe, at any state, in any box from the smallest that is allowed upward.
Settings anySettings() {
    const bool hard = *rc::gen::arbitrary<bool>();
    const double q = anyBetween(0.4, 1);
    const std::string state =
        fmt::format("method={} q={} {} eta={} depletant={} gap={} probe={} sampler={} replicas=1 seed={}",
                    *rc::gen::element("I", "II", "III"), q, anyA(q), anyBetween(0.01, hard ? 0.25 : 0.6),
                    hard ? "hard" : "ideal", anyBetween(0, 1.5), *rc::gen::element("shell", "sphere"),
                    *rc::gen::element("tuned", "paper"), *rc::gen::nonNegative<int>());
    const Settings automatic = settingsFrom(state);
    const auto [x, y, z] = methodOf(automatic).planning.boxRule(automatic).least;
    return settingsFrom(
        fmt::format("{} box={:.4f},{:.4f},{:.4f}", state, x + anyBetween(0, 1), y + anyBetween(0, 1), z));
}

void audit(const Settings& settings, const WorkUnit& unit) {
    const Point sides = settings.box().sides();
    const double q = settings.system.q;
    const bool hasA = unit.key().r != farApart;
    const Point probe = hasA ? bigB(settings.system, unit.key().r).centre : Point{};
    requireAllowed(settings, unit.spheres(), std::vector(hasA ? 1 : 0, bigA(settings.system)));
    int overlaps = 0;
    for (const Point p : unit.spheres()) {
        const double toProbe = distance(p, probe, sides);
        overlaps +=
            toProbe < (1 / q + 1) / 2 && (settings.tuning.probe == Probe::sphere || toProbe >= (1 / q - 1) / 2) ? 1 : 0;
    }
    const Scene scene = unit.scene(settings);
    RC_ASSERT(scene.overlapCount == overlaps);
    RC_ASSERT(std::ranges::count(scene.smallSpheres, true, &Scene::SmallSphere::overlapping) == overlaps);
}

void movesKeepTheBooks() {
    const Settings settings = anySettings();
    const Method& method = methodOf(settings);
    const Units setUp{advanceWithAudits(settings, *method.sampling.setUpUnits(settings).front(), 1000, audit)};
    RC_ASSERT(setUp.front()->finished());
    for (const auto& unit : method.sampling.productionUnits(settings, setUp)) {
        audit(settings, *unit->filled(settings));
        const MoveCounts moves = advanceWithAudits(settings, *unit, 12, audit)->moves();
        RC_ASSERT(moves.insertions.accepted > 0 && moves.deletions.accepted > 0);
    }
}

} // namespace

class MovesTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { seedProperties(60); }

    /// After any sequence of moves no hard spheres overlap, and N_o equals a recount.
    void overlapsAreKeptUpToDate() { QVERIFY(rc::check(movesKeepTheBooks)); }

    void everyInstructionSetGivesTheSameRun() {
        const Settings settings = settingsFrom("q=0.5 eta=0.25 r=1.1 replicas=1 sweeps=3000");
        const Estimates best = runToEnd(settings).estimates;
        QVERIFY(best.points.front().potential.value);
        for (const std::string& name : instructionSets()) {
            useInstructionSet(name);
            QVERIFY2(runToEnd(settings).estimates == best, name.c_str());
        }
    }
};

const Suite<MovesTest> suite;

} // namespace moves_test

#include "moves_test.moc"
