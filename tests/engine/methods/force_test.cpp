#include "engine/methods/force/chain_geometry.h"
#include "engine/methods/force/force_grid.h"
#include "engine/methods/force/force_unit.h"
#include "engine/model/bulk_decay.h"
#include "engine/store/run_folder.h"
#include "tests/support/all_pairs.h"
#include "tests/support/cases.h"
#include "tests/support/forces.h"
#include "tests/support/properties.h"
#include "tests/support/suite.h"
#include "tests/support/truths.h"

#include <fmt/ranges.h>

#include <QTest>

namespace force_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

void audit(const Settings& settings, const WorkUnit& unit) {
    requireAllowed(settings, unit.spheres(), {bigA(settings.system), bigB(settings.system, unit.key().r)});
}

void chainsMakeNoOverlap() {
    const double q = anyBetween(0.2, 1);
    const std::string state = fmt::format(
        "method=VI q={} {} eta={} depletant={} sampler={} surface={} gap=0 grid_step=0.5 far_gap=1 sweeps=1 seed={}", q,
        anyA(q), anyBetween(0.05, 0.3), *rc::gen::element("hard", "ideal"), *rc::gen::element("tuned", "paper"),
        *rc::gen::element("cap", "whole"), *rc::gen::nonNegative<int>());
    const Settings automatic = settingsFrom(state);
    const Settings settings = settingsFrom(
        fmt::format("{} box={:.4f}", state, fmt::join(methodOf(automatic).planning.boxRule(automatic).least, ",")));
    const Units units = freshUnits(settings);
    advanceWithAudits(settings, **rc::gen::elementOf(units), 6, audit);
}

template <class Force>
double sumOver(const ForceGrid::Weights& weights, const System& system, Force force) {
    double sum = 0;
    for (const auto& [r, weight] : weights) {
        sum += weight * force(system.gap(r));
    }
    return sum;
}

} // namespace

class ForceTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { seedProperties(40); }

    void spheresNeverOverlap() { QVERIFY(rc::check(chainsMakeNoOverlap)); }

    /// Also from between two nodes.
    void idealForceIsIntegratedExactly() {
        const Settings settings = settingsFrom("method=VI depletant=ideal q=0.1 eta=0.3 r=1");
        const auto force = [](double gap) { return -1.8 * (5.5 * 5.5 - std::pow(10 + gap, 2) / 4); };
        for (const double r : {1.0, 1.013, 1.05, 1.099, 1.2}) {
            const double potential = sumOver(ForceGrid(settings).potential(r), settings.system, force);
            QCOMPARE_LT(std::abs(potential - idealPotential(0.1, 0.3, r)), 1e-9);
        }
    }

    /// A force shaped like that at the paper's state: a ramp, a cusp with a steep fall, and the fluid's own swings.
    void cuspAndTailStayWithinTheirAllowance_data() { addCases({"grid_step=0.125", "grid_step=0.25"}); }
    void cuspAndTailStayWithinTheirAllowance() {
        const Settings settings = settingsFrom(std::string("method=VI q=0.1 eta=0.32 r=1 ") + QTest::currentDataTag());
        const std::complex<double> rate = hard_spheres::decayRate(0.32);
        const auto swing = [rate](double gap) {
            return std::complex(-6.0, 5.0) * std::exp(rate * (gap - 1)) / (10 + gap);
        };
        const auto outer = [&](double gap) {
            return (swing(gap) * (1 / (10 + gap) - rate)).real() + 9 * std::exp((1 - gap) / 0.04);
        };
        const auto force = [&](double gap) { return gap < 1 ? outer(1) + 38 * (gap - 1) : outer(gap); };
        const ForceGrid grid(settings);
        const double atCusp = swing(1).real() + 9 * 0.04;
        QCOMPARE_LT(std::abs(sumOver(grid.potential(1), settings.system, force) - (atCusp + outer(1) - 19)),
                    grid.allowance(1).quadrature);
        QCOMPARE_LT(std::abs(sumOver(grid.potential(1.37), settings.system, force) - swing(3.7).real()), 1e-6);
    }

    /// Whatever the cap's size, the ring cancels a uniform contact density.
    void uniformDensityExertsNoForce() {
        for (const char* words : {"q=0.05 far_gap=3", "q=0.1 far_gap=2", "q=0.25 far_gap=2", "q=1",
                                  "q=0.1 geometry=wall", "q=0.1 size_a=5"}) {
            const Settings settings = settingsFrom(fmt::format("method=VI eta=0.2 gap=0 {}", words));
            const CountedSurfaces touching(settings);
            const CountedSurfaces apart(settings, 2.5);
            for (const CountedSurface& surface : {touching[0], touching[1], apart[0], apart[1]}) {
                QCOMPARE(surface.whole(), words == std::string("q=1"));
                double mean = 0;
                for (int i = 0; i < 20'000; ++i) {
                    mean += surface.weight(surface.edge() * (i + 0.5) / 20'000) / 20'000;
                }
                QCOMPARE_LT(std::abs(mean), 2e-7);
                QCOMPARE(surface.weight(0), 1);
            }
        }
    }

    /// A contact density that swings with the local gap, as the fluid's does. What the cap misses of it must be a small
    /// part of what lies beyond its edge: on a twin, on a wall, and on a sphere that faces one.
    void capMissesLittleOfTheLayers() {
        const std::string state = "method=VI q=0.1 eta=0.32 gap=0 far_gap=2";
        const CountedSurfaces atWall(settingsFrom(state + " geometry=wall"));
        const std::complex<double> rate = hard_spheres::decayRate(0.32);
        constexpr double hemisphere = 2 * std::numbers::pi * 5.5 * 5.5;
        // `distanceAt` is from the other's centre, or from 5.5 σs behind a wall's exclusion surface.
        const auto missedShare = [&](const CountedSurface& surface, bool spreads, auto distanceAt) {
            std::complex<double> missed;
            std::complex<double> beyond;
            for (int i = 0; i < 40'000; ++i) {
                const double area = (surface.curvature() > 0 ? 2 : 6) * hemisphere * (i + 0.5) / 40'000;
                const double cosine = surface.curvature() > 0 ? 1 - area / hemisphere : 1;
                const double distance = distanceAt(area);
                const std::complex<double> density = std::exp(rate * (distance - 4.5)) / (spreads ? distance : 1);
                missed += (cosine - surface.weight(area)) * density;
                beyond += distance - 4.5 > 2 ? cosine * density : 0;
            }
            return std::abs(missed) / std::abs(beyond);
        };
        QCOMPARE_LT(missedShare(CountedSurfaces(settingsFrom(state))[0], true,
                                [](double area) { return std::sqrt(100 + 5.5 * 5.5 - 110 * (1 - area / hemisphere)); }),
                    0.05);
        QCOMPARE_LT(
            missedShare(atWall[0], true, [](double area) { return std::sqrt(4.5 * 4.5 + area / std::numbers::pi); }),
            0.05);
        QCOMPARE_LT(missedShare(atWall[1], false, [](double area) { return 4.5 + 5.5 * area / hemisphere; }), 0.05);
    }

    /// The same at every node, and integrated: here the edges move with the gap, so their errors might add up. The
    /// layers are a little out of step with the theory that shapes the fades.
    void taperedCapMissesLittleOfW_data() {
        addCases({"q=0.1 eta=0.32", "q=0.2 eta=0.32", "q=0.1 eta=0.38", "q=0.05 eta=0.1",
                  "q=0.1 eta=0.32 geometry=wall", "q=0.1 eta=0.2 size_a=3"});
    }
    void taperedCapMissesLittleOfW() {
        const Settings settings = settingsFrom(std::string("method=VI gap=0 error=0.1 ") + QTest::currentDataTag());
        const System& system = settings.system;
        const ForceGrid grid(settings);
        const std::complex<double> rate = 1.03 * hard_spheres::decayRate(system.solvent.eta);
        const double radius = system.exclusionRadius();
        const double otherRadius = system.atWall() ? 1e6 : system.a().reach();
        const double sphere = 4 * std::numbers::pi * radius * radius;
        std::map<double, std::complex<double>> forces;
        std::map<double, std::complex<double>> missed;
        for (const double node : grid.nodes()) {
            const CountedSurface surface = CountedSurfaces(settings, system.gap(node))[1];
            const double apart = radius + otherRadius - 1 + system.gap(node);
            for (int i = 0; i < 8000; ++i) {
                const double area = sphere * (i + 0.5) / 8000;
                const double cosine = 1 - 2 * area / sphere;
                const double distance = std::sqrt(apart * apart + radius * radius - 2 * apart * radius * cosine);
                const std::complex<double> density = std::exp(rate * (distance - otherRadius + 1)) / distance;
                forces[node] += cosine * density;
                missed[node] += (cosine - surface.weight(area)) * density;
            }
        }
        const auto integral = [&](const auto& values, double gap) {
            std::complex<double> sum;
            for (const auto& [node, weight] : grid.potential(system.gridSeparation(gap))) {
                sum += weight * values.at(node);
            }
            return std::abs(sum);
        };
        const double far = settings.tuning.farGap;
        const double scale = system.tail(far) / integral(forces, far);
        for (int eighths = 0; eighths <= 8 * far; ++eighths) {
            QCOMPARE_LT(scale * integral(missed, eighths / 8.0),
                        grid.allowance(system.gridSeparation(eighths / 8.0)).cap);
        }
        QCOMPARE_LT(CountedSurfaces(settings, far).relativeError(), 0.7);
    }

    /// No chain could reach them, yet each would count as one that flies.
    void spheresBehindAWallAreLeftOut() {
        const Settings settings = settingsFrom("method=VI geometry=wall q=0.1 eta=0.2 gap=0");
        const Enclosure enclosure = ChainGeometry(settings, 0.5).widest();
        const Box box = settings.box();
        QVERIFY(enclosure.holds(box, box.moved({}, {toTicks(2), toTicks(6), 0})));
        const Point behind = box.moved({}, {toTicks(-2), toTicks(6), 0});
        QVERIFY(enclosure.ball.contains(box, behind) && !enclosure.holds(box, behind));
    }

    /// The reference's own force, which is a much sharper test than its integral. Here the chains stay in a ball.
    void forceMatchesTheReferenceAtThePapersState() {
        const Settings settings = settingsFrom("method=VI q=0.1 eta=0.32 r=1 far_gap=2 grid_step=0.25 sweeps=1");
        const Units units = freshUnits(settings);
        for (const auto& [r, truth] :
             {std::pair{1.0, Truth{-24.938, 0.136}}, {1.075, {6.255, 0.171}}, {1.175, {1.742, 0.177}}}) {
            const std::shared_ptr<WorkUnit> unit = UnitsBySeparation(units).at(r).front()->clone();
            unit->advance(settings, 3000, [] { return false; });
            QVERIFY(matches("F", forceFrom(settings, unit), truth, 0.4));
        }
    }

    /// Away from the other big sphere, an ideal gas has its bulk density at contact. Facing it, there is none.
    void contactDensityIsTheIdealGas() {
        Run run(settingsFrom("method=VI depletant=ideal q=0.5 eta=0.3 r=1 box=3,2,2 surface=whole error=0.004"));
        run.execute();
        const Series contacts = run.snapshot(1).distributions.at(1).series.at(0);
        const double shadow = std::acos(2.0 / 3) * 180 / std::numbers::pi;
        for (std::size_t bin = 0; bin < contacts.x.size(); ++bin) {
            if (contacts.x[bin] < shadow - 1.5) {
                QCOMPARE(contacts.y[bin], 0);
            } else if (contacts.x[bin] > shadow + 1.5 && contacts.x[bin] < 160) {
                QCOMPARE_LT(std::abs(contacts.y[bin] / run.settings().system.solvent.density() - 1), 0.1);
            }
        }
    }

    void storedExampleMatchesTheReference() {
        const Report report = openRun(EXAMPLE_FOLDER)->report();
        QCOMPARE(report.progress.outcome, Outcome::errorMet);
        QCOMPARE(report.estimates.points.size(), 31);
        for (const PointEstimate& point : report.estimates.points) {
            QVERIFY(matches(fmt::format("W({})", point.r), point.potential, truePotential({0.1, 0.32}, point.r), 0.1));
        }
    }

    void allowancesAreInTheErrorBar() {
        const PointEstimate point =
            runToEnd(settingsFrom("method=VI q=0.25 eta=0.2 r=1 far_gap=1.25 grid_step=0.5 sweeps=2000"))
                .estimates.points.front();
        const double allowed =
            std::hypot(diagnostic(point, "quadrature"), diagnostic(point, "cut_off"), diagnostic(point, "locality"));
        QVERIFY(diagnostic(point, "quadrature") > 0 && diagnostic(point, "locality") > 0);
        QCOMPARE_GT(point.potential.error.value(), allowed);
        QVERIFY(refusalOf([] {
                    settingsFrom("method=VI q=0.1 eta=0.32 far_gap=1.25 error=0.02");
                }).starts_with("error: error must be at least"));
    }
};

const Suite<ForceTest> suite;

} // namespace force_test

#include "force_test.moc"
