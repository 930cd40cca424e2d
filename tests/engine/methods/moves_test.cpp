#include "engine/fluid/kernels.h"
#include "engine/methods/geometry.h"
#include "engine/methods/method.h"
#include "tests/support/properties.h"
#include "tests/support/runs.h"

#include <QTest>

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Any state in any box from the smallest that is allowed upward.
Settings anySettings() {
    const bool hard = *rc::gen::arbitrary<bool>();
    const Mixture mixture{anyBetween(0.4, 1), anyBetween(0.01, hard ? 0.25 : 0.6),
                          hard ? Depletant::hard : Depletant::ideal};
    const double r = anyBetween(1, 1.6);
    const double width = 1.001 + mixture.range() * mixture.q;
    return settingsFrom(fmt::format("q={} eta={} depletant={} r={} box={},{},{} probe={} sampler={} replicas=1 seed={}",
                                    mixture.q, mixture.eta, hard ? "hard" : "ideal", r, r + width + anyBetween(0, 1),
                                    width + anyBetween(0, 1), width, *rc::gen::element("shell", "sphere"),
                                    *rc::gen::element("tuned", "paper"), *rc::gen::nonNegative<int>()));
}

/// The distance in σs, by trying every periodic image.
double distance(Point first, Point second, Point sides) {
    const auto along = [](double difference, double side) {
        return toSigma(std::min({std::abs(difference), std::abs(difference - side), std::abs(difference + side)}));
    };
    return std::hypot(along(first.x - second.x, sides.x), along(first.y - second.y, sides.y),
                      along(first.z - second.z, sides.z));
}

void audit(const Settings& settings, const WorkUnit& unit) {
    const Point sides = boxOf(settings).sides();
    const double q = settings.mixture.q;
    const bool hasA = unit.key().r != farApart;
    const Point probe{hasA ? toTicks(unit.key().r / q) : 0, 0, 0};
    const std::vector<Point>& spheres = unit.spheres();
    int overlaps = 0;
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        const Point p = spheres[i];
        RC_ASSERT(std::min({p.x, p.y, p.z}) >= 0 && p.x < sides.x && p.y < sides.y && p.z < sides.z);
        RC_ASSERT(!hasA || distance(p, {}, sides) >= (1 / q + 1) / 2);
        for (std::size_t j = 0; j < i && settings.mixture.depletant == Depletant::hard; ++j) {
            RC_ASSERT(distance(p, spheres[j], sides) > 1 - 1e-6); // overlaps are decided in single precision
        }
        const double toProbe = distance(p, probe, sides);
        overlaps +=
            toProbe < (1 / q + 1) / 2 && (settings.probe == Probe::sphere || toProbe >= (1 / q - 1) / 2) ? 1 : 0;
    }
    const Scene scene = unit.scene(settings);
    RC_ASSERT(scene.overlapCount == overlaps);
    RC_ASSERT(std::ranges::count(scene.smallSpheres, true, &Scene::SmallSphere::overlapping) == overlaps);
}

std::unique_ptr<WorkUnit> advanceWithAudits(const Settings& settings, const WorkUnit& start, int slices) {
    std::unique_ptr<WorkUnit> unit = start.clone();
    for (int slice = 0; slice < slices && !unit->idle(); ++slice) {
        int steps = 1 + slice * slice;
        unit->advance(settings, std::numeric_limits<std::int64_t>::max(), [&steps] { return --steps == 0; });
        audit(settings, *unit);
    }
    return unit;
}

void movesKeepTheBooks() {
    const Settings settings = anySettings();
    const Method& method = methodOf(settings);
    const Units setUp{advanceWithAudits(settings, *method.setUpUnits(settings).front(), 1000)};
    RC_ASSERT(setUp.front()->finished());
    for (const auto& unit : method.productionUnits(settings, setUp)) {
        audit(settings, *unit);
        const MoveCounts moves = advanceWithAudits(settings, *unit, 12)->moves();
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

QTEST_APPLESS_MAIN(MovesTest)
#include "moves_test.moc"
