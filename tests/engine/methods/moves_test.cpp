#include "engine/fluid/kernels.h"
#include "engine/methods/method.h"
#include "engine/sampling/geometry.h"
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
    const Mixture mixture{anyBetween(0.4, 1), anyBetween(0.01, hard ? 0.25 : 0.6),
                          hard ? Depletant::hard : Depletant::ideal};
    const double r = anyBetween(1, 1.6);
    const double width = 1.002 + mixture.range() * mixture.q;
    return settingsFrom(
        fmt::format("method={} q={} eta={} depletant={} r={} box={},{},{} probe={} sampler={} replicas=1 seed={}",
                    *rc::gen::element("I", "II", "III"), mixture.q, mixture.eta, hard ? "hard" : "ideal", r,
                    r + width + anyBetween(0, 1), width + anyBetween(0, 1), width, *rc::gen::element("shell", "sphere"),
                    *rc::gen::element("tuned", "paper"), *rc::gen::nonNegative<int>()));
}

void audit(const Settings& settings, const WorkUnit& unit) {
    const Point sides = boxOf(settings).sides();
    const double q = settings.mixture.q;
    const bool hasA = unit.key().r != farApart;
    const Point probe{hasA ? toTicks(unit.key().r / q) : 0, 0, 0};
    requireAllowed(settings, unit.spheres(), hasA ? std::vector{Point{}} : std::vector<Point>());
    int overlaps = 0;
    for (const Point p : unit.spheres()) {
        const double toProbe = distance(p, probe, sides);
        overlaps +=
            toProbe < (1 / q + 1) / 2 && (settings.probe == Probe::sphere || toProbe >= (1 / q - 1) / 2) ? 1 : 0;
    }
    const Scene scene = unit.scene(settings);
    RC_ASSERT(scene.overlapCount == overlaps);
    RC_ASSERT(std::ranges::count(scene.smallSpheres, true, &Scene::SmallSphere::overlapping) == overlaps);
}

void movesKeepTheBooks() {
    const Settings settings = anySettings();
    const Method& method = methodOf(settings);
    const Units setUp{advanceWithAudits(settings, *method.setUpUnits(settings).front(), 1000, audit)};
    RC_ASSERT(setUp.front()->finished());
    for (const auto& unit : method.productionUnits(settings, setUp)) {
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
