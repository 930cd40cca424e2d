#include "engine/methods/constrained/grid.h"
#include "engine/methods/constrained/mirror_unit.h"
#include "tests/support/all_pairs.h"
#include "tests/support/properties.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <fmt/ranges.h>

#include <QTest>

namespace constrained_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Makes the virtual move for real, and counts over all pairs what then overlaps.
void audit(const Settings& settings, const WorkUnit& unit) {
    const Box box = settings.box();
    const Point sides = box.sides();
    const Big a = bigA(settings.system);
    Big from = bigB(settings.system, unit.key().r);
    Big to = bigB(settings.system, StepGrid(settings).steps().at(unit.key().r));
    if (unit.key().part == MirrorUnit::inward) {
        std::swap(from, to);
    }
    requireAllowed(settings, unit.spheres(), {a, from});

    std::vector<Point> moved;
    std::vector<Point> unmoved;
    for (const Point p : unit.spheres()) {
        if (to.excludes(p, sides)) {
            moved.push_back(box.moved({from.centre.x, p.y, p.z}, {to.centre.x - p.x, 0, 0}));
        } else {
            unmoved.push_back(p);
        }
    }
    requireAllowed(settings, moved, {to});
    int overlaps = 0;
    for (const Point p : moved) {
        overlaps += a.excludes(p, sides) ? 1 : 0;
        for (const Point other : unmoved) {
            overlaps += settings.system.solvent.hard() && distance(p, other, sides) < 1 ? 1 : 0;
        }
    }
    RC_ASSERT(unit.scene(settings).overlapCount == overlaps);
}

void secondaryOverlapsEqualARecount() {
    const double q = anyBetween(0.3, 1);
    const bool isLong = *rc::gen::arbitrary<bool>();
    const std::string state = fmt::format(
        "method=V q={} {} eta={} depletant={} sampler={} gap={} grid_step={} far_gap={} cap_angle={} replicas=1 "
        "sweeps=1 seed={}",
        q, anyA(q), anyBetween(0.05, 0.28), *rc::gen::element("hard", "ideal"), *rc::gen::element("tuned", "paper"),
        anyBetween(0, 0.6), isLong ? anyBetween(0.5, 4) : anyBetween(0.15, 0.5), isLong ? anyBetween(1, 3) : 1,
        anyBetween(30, 90), *rc::gen::nonNegative<int>());
    const Settings automatic = settingsFrom(state);
    const Settings settings = settingsFrom(
        fmt::format("{} box={:.4f}", state, fmt::join(methodOf(automatic).planning.boxRule(automatic).least, ",")));
    for (const auto& unit : freshUnits(settings)) {
        audit(settings, *unit);
        RC_ASSERT(advanceWithAudits(settings, *unit, 10, audit)->moves().insertions.accepted > 0);
    }
}

} // namespace

class ConstrainedTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { seedProperties(40); }

    void overlapsAreKeptUpToDate() { QVERIFY(rc::check(secondaryOverlapsEqualARecount)); }

    /// The paper finds the move possible 3% of the time. With a step of 0.05 σb it would never be.
    void papersStepIsInSmallDiameters() {
        const Settings settings =
            settingsFrom("method=V q=0.1 eta=0.2 r=1.195 far_gap=2 sampler=paper replicas=1 sweeps=1500");
        const PointEstimate point = runToEnd(settings).estimates.points.front();
        QCOMPARE_LT(std::abs(std::log(diagnostic(point, "possible_percent_outward") / 3)), 0.5);
    }

    /// The first step has about five overlaps with A, and so has weights.
    void weightsAreUnfolded() {
        const Report report = runToEnd(settingsFrom("method=V depletant=ideal q=0.1 eta=0.4 r=1 sweeps=1000"));
        QVERIFY(matches("W(1)", report.estimates.points.front().potential, {idealPotential(0.1, 0.4, 1)}, 0.05));
    }

    void errorsAccumulateFromTheFarEnd() {
        const Estimates estimates =
            runToEnd(settingsFrom("method=V q=0.5 eta=0.15 r=1:1.75:0.25 grid_step=0.5 error=0.1")).estimates;
        QCOMPARE_GT(diagnostic(estimates.points.back(), "cut_off"), 0);
        double further = diagnostic(estimates.points.back(), "cut_off");
        for (std::size_t i = estimates.points.size(); i-- > 0;) {
            QCOMPARE_GT(estimates.points[i].potential.error.value(), further);
            further = estimates.points[i].potential.error.value();
        }
    }

    void hardSpheresGoToTheFarEndInOneStep() {
        const StepGrid grid(settingsFrom("method=V q=0.5 eta=0.2 gap=0.0,0.4,2.9375,3.0 far_gap=3"));
        QCOMPARE(grid.steps(), (std::map<double, double>{{1, 2.5}, {1.2, 2.5}, {2.46875, 2.53125}}));
        QCOMPARE(StepGrid(settingsFrom("method=V q=0.5 eta=0.2 gap=0.1 grid_step=1 far_gap=2.5")).steps(),
                 (std::map<double, double>{{1.05, 1.5}, {1.5, 2}, {2, 2.25}}));
    }

    void onlyThisMethodTakesLongSteps() {
        QCOMPARE(refusalOf([] { settingsFrom("method=VI grid_step=0.6"); }),
                 "grid_step: grid_step must be at most 0.5 σs for the method force. It is 0.6.");
        QCOMPARE(settingsFrom("method=auto grid_step=0.6").method, "constrained");
    }

    void aStepOfAnyLengthGivesTheSameResult_data() {
        addCases({"method=V q=1 eta=0.2 r=1 grid_step=0.5 error=0.04",
                  "method=V q=0.5 eta=0.2 r=1,1.25 grid_step=1.3 error=0.05",
                  "method=V q=1 eta=0.2 r=1 far_gap=6 error=0.04",
                  "method=V depletant=ideal geometry=wall q=0.4 eta=0.2 gap=0,0.4 grid_step=20 error=0.02"});
    }
    void aStepOfAnyLengthGivesTheSameResult() { QVERIFY(reproducesTruth(settingsFrom(QTest::currentDataTag()))); }

    void idealDepletantOutOfRangeIsExact() {
        const Report report = runToEnd(settingsFrom("method=V depletant=ideal q=0.5 eta=0.3 r=1.5,2.0"));
        QCOMPARE(report.progress.outcome, Outcome::errorMet);
        QVERIFY(report.estimates.points.front().potential == (Estimate{0, 0}));
    }

    void capsAndWeightsChangeNoResult() {
        QVERIFY(reproducesTruth(settingsFrom("method=V q=1 eta=0.2 r=1 cap_angle=50 error=0.04")));
        QVERIFY(reproducesTruth(settingsFrom("method=V q=1 eta=0.2 r=1 weights=off error=0.04")));
    }
};

const Suite<ConstrainedTest> suite;

} // namespace constrained_test

#include "constrained_test.moc"
