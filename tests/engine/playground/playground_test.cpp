#include "engine/playground/playground.h"
#include "engine/theory/theories.h"
#include "tests/support/cases.h"
#include "tests/support/forces.h"
#include "tests/support/suite.h"
#include "tests/support/systems.h"
#include "tests/support/truths.h"

#include <QTest>

#include <functional>

namespace playground_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

PlaygroundView after(Playground& playground, int steps, int clusterMoves = 256) {
    while (!playground.settled()) {
        playground.step(clusterMoves);
    }
    for (int step = 0; step < steps; ++step) {
        playground.step(clusterMoves);
    }
    return playground.view();
}

/// Compares a quantity with the truth once its error is at most `error`. That takes about this many steps, and as an
/// error bar scatters from seed to seed, it may take up to three times as many.
bool comesToMatch(Playground& playground, int steps, Truth truth, double error,
                  const std::function<Estimate(const PlaygroundView&)>& quantity = &PlaygroundView::force) {
    Estimate estimate = quantity(after(playground, steps));
    for (int round = 0; round < 8 && (!estimate.converged() || *estimate.error > error); ++round) {
        estimate = quantity(after(playground, steps / 4));
    }
    return matches("measured", estimate, truth, error);
}

/// By a pass over all pairs.
int forbiddenPairs(const Playground& playground, const System& system) {
    const Arrangement& pair = playground.shown().pair;
    const std::vector<Point>& spheres = playground.shown().spheres;
    const auto distance = [&](Point a, Point b) { return std::sqrt(pair.box().separation(a, b).squaredLength()); };
    const Point b = pair.b().centre();
    const auto fromA = [&](Point point) { return distance({}, system.atWall() ? Point{point.x, 0, 0} : point); };
    const double sizeA = system.atWall() ? 2 : system.sizeA / system.q;
    int count = fromA(b) < (sizeA + system.bigDiameter()) / 2 - 1e-5 ? 1 : 0;
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        count += fromA(spheres[i]) < (sizeA + 1) / 2 || distance(b, spheres[i]) < system.exclusionRadius() ? 1 : 0;
        for (std::size_t j = 0; j < i && system.solvent.hard(); ++j) {
            count += distance(spheres[i], spheres[j]) < 1 - 1e-5 ? 1 : 0;
        }
    }
    return count;
}

/// ∫ rⁿ exp(−W) dr between two gaps, for ideal depletants.
double idealWeight(const System& system, double from, double to, int power) {
    constexpr int steps = 20'000;
    double sum = 0;
    for (int step = 0; step < steps; ++step) {
        const double r = 1 + system.q * (from + (to - from) * (step + 0.5) / steps);
        sum += std::pow(r, power) * std::exp(-idealPotential(system.q, system.solvent.eta, r));
    }
    return sum * (to - from) / steps;
}

} // namespace

class PlaygroundTest : public QObject {
    Q_OBJECT

private slots:
    void noChangeLeavesAForbiddenPair() {
        Random random({5});
        PlaygroundControls controls;
        Playground playground(controls, 1);
        for (int change = 0; change < 300; ++change) {
            const double u = random.uniform();
            const std::array<std::function<void()>, 6> changes{
                [&] {
                    controls.system.geometry = u < 0.4 ? Geometry::wall : Geometry::pair;
                    controls.system.sizeA = u < 0.7 ? 1 : 1.5;
                },
                [&] { controls.system.q = 0.25 + 0.75 * u; },
                [&] { controls.system.solvent.eta = std::max(0.0, 0.4 * u - 0.05); },
                [&] {
                    controls.system.solvent.depletant =
                        u < 0.6 ? Potential::ofHardSpheres() : Potential::ofIdealSpheres();
                },
                [&] { controls.r = 0.5 + 5 * u; },
                [&] { controls.motion = static_cast<Motion>(3 * u); }};
            changes.at(random.below(changes.size()))();
            playground.set(controls);
            QCOMPARE(forbiddenPairs(playground, controls.system), 0);
            for (std::size_t step = random.below(40); step > 0; --step) {
                playground.step(8);
                playground.play(0.3 * u);
            }
            QCOMPARE(forbiddenPairs(playground, controls.system), 0);
            const PlaygroundView view = playground.view();
            QVERIFY(view.r >= controls.system.contact() && view.r <= controls.furthest() + 1e-6);
        }
    }

    void aDraggedStateIsNeverCounted() {
        PlaygroundControls controls{.system = {0.4, 0.25}, .r = 2.5, .averaged = true};
        Playground playground(controls, 1);
        const PlaygroundView held = after(playground, 400);
        QVERIFY(held.force.converged() && held.samples > 0 && held.scene.map);

        controls.averaged = false;
        playground.set(controls);
        QCOMPARE(playground.view().force, held.force);

        for (int pull = 1; pull <= 100; ++pull) {
            controls.r = 2.5 - 0.015 * pull;
            const std::size_t before = playground.shown().spheres.size();
            playground.set(controls);
            QVERIFY(playground.shown().spheres.size() <= before);
            playground.step();
            playground.step();
            const PlaygroundView dragged = playground.view();
            QVERIFY(!dragged.settled && !dragged.force.converged() && dragged.samples == 0);
        }
        QCOMPARE(after(playground, 0).samples, 0);
    }

    // At the moment when the picture starts to fly, over many changes up and down. One count scatters by about 7.
    void theFluidHasArrivedWhenItIsShown() {
        const PlaygroundControls controls{.system = {0.5, 0.3}, .r = 1.2};
        Playground playground(controls, 1);
        const auto meanCount = [&](const std::function<void()>& prepare, int samples) {
            double sum = 0;
            for (int sample = 0; sample < samples; ++sample) {
                prepare();
                sum += static_cast<double>(playground.shown().spheres.size());
            }
            return sum / samples;
        };
        after(playground, 0);
        const double truth = meanCount([&] { playground.play(0.1); }, 1200);
        for (const double eta : {0.0, 0.35}) {
            const auto comeBack = [&] {
                playground.set({.system = {0.5, eta}, .r = 1.2});
                after(playground, 0);
                playground.set(controls);
                after(playground, 0);
            };
            QVERIFY(near(meanCount(comeBack, 8), truth, 11));
        }
    }

    void flightKeepsTheEnergyAndRunsBackward() {
        for (const Geometry geometry : {Geometry::pair, Geometry::wall}) {
            const System system{0.5, {0.3}, geometry};
            Playground playground({system, system.separation(0.3), Motion::kicked}, 1);
            after(playground, 4);
            const Swarm start = playground.shown();
            const auto energyOf = [](const Swarm& swarm) {
                double twice = swarm.speedOfB * swarm.speedOfB;
                for (const auto& [x, y, z] : swarm.velocities) {
                    twice += x * x + y * y + z * z;
                }
                return twice / 2;
            };
            Swarm swarm = start;
            QCOMPARE_GT(fly(swarm, system.solvent, 4, 20).size(), 300U);
            QVERIFY(near(energyOf(swarm), energyOf(start), 1e-8));

            // For a few collisions each, before chaos has made much of the rounding.
            swarm = start;
            fly(swarm, system.solvent, 4, 0.15);
            swarm.speedOfB *= -1;
            for (Velocity& velocity : swarm.velocities) {
                velocity = {-velocity[0], -velocity[1], -velocity[2]};
            }
            fly(swarm, system.solvent, 4, 0.15);
            for (std::size_t i = 0; i < start.spheres.size(); ++i) {
                QCOMPARE_LT(swarm.pair.box().separation(swarm.spheres[i], start.spheres[i]).squaredLength(), 1e-4);
            }
        }
    }

    void whatIsShownFliesSmoothlyAndKeepsOutOfTheZones() {
        for (const Motion motion : {Motion::held, Motion::kicked}) {
            Playground playground({{0.5, 0.27}, 1.3, motion}, 1);
            Scene before = after(playground, 0).scene;
            std::ptrdiff_t flashes = 0;
            for (int frame = 0; frame < 200; ++frame) {
                playground.play(0.02);
                const Scene scene = playground.view().scene;
                flashes += std::ranges::count(scene.marks, Scene::Mark::Shape::flash, &Scene::Mark::shape);
                for (const auto& [centre, overlapping, marked, energy] : scene.smallSpheres) {
                    const auto from = [&place = centre](const auto& other) {
                        return std::hypot(place[0] - other.centre[0], place[1] - other.centre[1]);
                    };
                    QCOMPARE_GT(std::min(from(scene.bodies[0]), from(scene.bodies[1])), 0.7499F);
                    if (std::abs(centre[2]) < 0.1 && std::abs(centre[1]) < 2 && std::abs(centre[0] - 1) < 3) {
                        QCOMPARE_LT(from(std::ranges::min(before.smallSpheres, {}, from)), 0.06F);
                    }
                }
                before = scene;
            }
            QCOMPARE_GT(flashes, 200);
        }
    }

    // B is dragged in, and leaves a hole behind it that pushes it back.
    void theArrowNeverPointsTheWrongWay() {
        PlaygroundControls controls{.system = {0.25, 0.33}, .r = 1.6};
        Playground playground(controls, 1);
        after(playground, 0);
        controls.r = 1.02;
        playground.set(controls);
        while (!playground.view().forceIsClear()) {
            const Scene::Mark arrow = playground.view().scene.marks.back();
            QVERIFY(arrow.shape == Scene::Mark::Shape::force && arrow.tone == Scene::Tone::guide);
            QCOMPARE_LT(arrow.to[0], arrow.at[0]);
            playground.step();
        }
        QCOMPARE_LT(*playground.view().force.value, 0);
    }

    // The lens ends 40° from the axis, where the third band begins.
    void thePressureIsThatOfAGasButNoneInTheLens() {
        const System system{0.3, {0.3, Potential::ofIdealSpheres()}};
        Playground playground({system, 1.3 * std::cos(std::numbers::pi * 39.9 / 180) + 0.003}, 1);
        const PlaygroundView view = after(playground, 1500);
        for (std::size_t band = 0; band < HitTally::bands; ++band) {
            QVERIFY(near(view.pressures.at(band) / system.solvent.density(), band < 2 ? 0 : 1, 0.1));
        }
        QCOMPARE(std::ranges::count(view.scene.marks, Scene::Mark::Shape::pressure, &Scene::Mark::shape), 14);
    }

    void theForceMatchesMethodVI_data() { addCases({"q=0.5 eta=0.27 r=1", "geometry=wall q=0.5 eta=0.27 gap=0.75"}); }
    void theForceMatchesMethodVI() {
        const Settings settings = settingsFrom(std::string("method=VI grid_step=0.25 ") + QTest::currentDataTag());
        const Estimate truth = ForceAtNode(settings).measure(settings.seed, 5000);
        Playground playground({settings.system, settings.separations.front()}, 1);
        QVERIFY(comesToMatch(playground, 2500, {*truth.value, *truth.error}, 0.15));
        QCOMPARE_LT(*truth.error, 0.2);
    }

    void aKickedBIsDistributedAsBoltzmannSays() {
        const System system{0.5, {0.35, Potential::ofIdealSpheres()}};
        Playground playground({system, 2, Motion::kicked}, 1);
        const Wandering wandering = after(playground, 7500).wandering;
        for (const auto& [first, end] : {std::pair(0, 2), {2, 10}, {10, 30}, {30, 40}}) {
            const double exact = idealWeight(system, first / 10.0, end / 10.0, 0) / idealWeight(system, 0, 4, 0);
            QVERIFY(
                matches(fmt::format("bins {} to {}", first, end), wandering.share(first, end), {exact}, 0.08 * exact));
        }
    }

    void theIdealForceIsExact() {
        const System system{0.5, {0.3, Potential::ofIdealSpheres()}};
        Playground playground({system, 1.8}, 1);
        for (const double r : {1.0, 1.25, 1.6}) {
            playground.set({system, r});
            const double disc = std::numbers::pi * std::max(0.0, 2.25 - r * r);
            QVERIFY(comesToMatch(playground, 2000, {-system.solvent.density() * disc}, 0.05));
        }
    }

    void aCoatingGivesTheExactForceAndDistribution() {
        const System system =
            resolveState(
                requestFrom("q=1 eta=0.15 depletant=ideal coating=square-well coating_energy=-1.5 coating_range=0.25"))
                .system;
        Playground playground({system, system.separation(0.6)}, 1);
        const double force = (coatedIdealPotential(system, 0.599) - coatedIdealPotential(system, 0.601)) / 0.002;
        QVERIFY(comesToMatch(playground, 300, {force}, 0.03));

        const theory::IdealIntegral integral(system);
        const auto weight = [&integral](int first, int end) {
            double sum = 0;
            for (int step = 10 * first; step < 10 * end; ++step) {
                sum += std::exp(-integral.potential((step + 0.5) / 100));
            }
            return sum;
        };
        playground.set({system, system.separation(2), Motion::kicked});
        const Wandering wandering = after(playground, 8000).wandering;
        for (const auto& [first, end] : {std::pair(0, 8), {8, 15}, {15, 40}}) {
            const double exact = weight(first, end) / weight(0, 40);
            QVERIFY(
                matches(fmt::format("bins {} to {}", first, end), wandering.share(first, end), {exact}, 0.15 * exact));
        }
    }

    // From the slope of the reference curve, (W(1.125) − W(1.25))/0.25, which is the mean force over that stretch.
    void theHardForceMatchesTheReference() {
        Playground playground({{0.5, 0.2}, 1.1875}, 1);
        QVERIFY(comesToMatch(playground, 1000, {(-0.362 + 0.024) / 0.25, 0.077}, 0.05));
    }

    // At q = 1 the profile is g(r), which is (Z − 1)/4η at contact.
    void theProfileAndTheMapShowTheLayers() {
        const System system{1, {0.3}};
        Playground playground({.system = system, .r = 5, .averaged = true}, 1);
        const PlaygroundView view = after(playground, 3000);
        const std::vector<double>& g = view.profile.y;
        QVERIFY(near(1.5 * g[0] - 0.5 * g[1], std::exp(0.9109), 0.25));
        const theory::DensityFunctional functional(system);
        double squares = 0;
        for (std::size_t i = 0; i < g.size(); ++i) {
            squares += std::pow(g[i] - functional.density(view.profile.x[i]), 2);
        }
        QVERIFY(near(std::sqrt(squares / static_cast<double>(g.size())), 0, 0.03));

        const Scene::Map& map = view.scene.map.value();
        const auto meanAround = [&](double gap) {
            const double side = (map.high[0] - map.low[0]) / static_cast<float>(map.columns);
            double sum = 0;
            int count = 0;
            for (int i = 0; i < std::ssize(map.values); ++i) {
                const auto [row, column] = std::div(i, map.columns);
                const double distance = std::hypot(map.low[0] + (column + 0.5) * side, map.low[1] + (row + 0.5) * side);
                sum += std::abs(distance - 1 - gap) < 0.04 ? (++count, map.values[i]) : 0;
            }
            return sum / count;
        };
        for (const double gap : {0.15, 0.7, 1.15}) {
            QVERIFY(near(meanAround(gap), functional.density(gap), 0.08));
        }
    }

    void aReleasedBIsDistributedAsBoltzmannSays() {
        const System system{0.25, {0.35, Potential::ofIdealSpheres()}};
        Playground playground({system, 2, Motion::clusters}, 1);
        const Wandering wandering = after(playground, 4000).wandering;
        for (const auto& [first, end] : {std::pair(0, 1), {1, 3}, {3, 10}, {10, 20}, {20, 30}, {30, 39}, {39, 40}}) {
            const double exact = idealWeight(system, first / 10.0, end / 10.0, 2) / idealWeight(system, 0, 4, 2);
            QVERIFY(
                matches(fmt::format("bins {} to {}", first, end), wandering.share(first, end), {exact}, 0.04 * exact));
        }
    }

    // The bin around a gap of 0.25, against the far end, where W has decayed.
    void aReleasedBAmongHardSpheresMatchesTheReference() {
        Playground playground({{0.5, 0.2}, 2, Motion::clusters}, 1);
        const auto potential = [](const PlaygroundView& view) {
            const Estimate close = view.wandering.share(2, 3);
            const Estimate far = view.wandering.share(25, 40);
            if (!close.converged() || !far.converged()) {
                return Estimate{};
            }
            const double volumes = shellVolume(2.2, 2.3) / shellVolume(4.5, 6);
            // When one share is high, the other is low, so their errors add.
            return Estimate{-std::log(*close.value / *far.value / volumes),
                            *close.error / *close.value + *far.error / *far.value};
        };
        QVERIFY(comesToMatch(playground, 5000, truePotential({0.5, 0.2}, 1.125), 0.05, potential));
        QVERIFY(playground.view().wandering.swallowingShare() < 0.05);
    }

    // The force is the pressure on the disc in which the exclusion zones meet, and a free B has no r² to favour far
    // places.
    void aWallIsExactAmongIdealDepletants() {
        const System system{0.25, {0.2, Potential::ofIdealSpheres()}, Geometry::wall};
        Playground playground({system, 0.6}, 1);
        QVERIFY(comesToMatch(playground, 3000, {-1.2 * (2.5 * 2.5 - 1.9 * 1.9)}, 0.05));

        playground.set({system, 0.6, Motion::clusters});
        double bound = 0;
        for (int step = 0; step < 10'000; ++step) {
            bound += std::exp(-idealPotentialAt(system, (step + 0.5) / 10'000)) / 10'000;
        }
        QVERIFY(matches("bound", after(playground, 2000).wandering.boundShare(), {bound / (bound + 3)}, 0.015));
    }

    // At q = 1 it is exp(−W), and at contact Z.
    void theProfileAtAWallGivesThePressure() {
        Playground playground({.system = {1, {0.2}, Geometry::wall}, .r = 0.5, .averaged = true}, 1);
        const std::vector<double> g = after(playground, 2000).profile.y;
        QVERIFY(near(1.5 * g[0] - 0.5 * g[1], 2.409, 0.08));
        QVERIFY(near(std::accumulate(g.end() - 10, g.end(), 0.0) / 10, 1, 0.04));
    }

    void clustersSwallowADenseFluid() {
        Playground playground({{0.2, 0.33}, 1.4, Motion::clusters}, 1);
        QVERIFY(after(playground, 20, 16).wandering.swallowingShare() > 0.8);
    }

    void withoutSmallSpheresThereIsNoForce() {
        Playground playground({{0.5, 0}, 1}, 1);
        QCOMPARE(after(playground, 10).force, (Estimate{0, 0}));
        playground.set({{0.5, 0}, 1, Motion::clusters});
        QVERIFY(matches("near", after(playground, 2000).wandering.share(0, 20), {7.0 / 26}, 0.01));
    }
};

const Suite<PlaygroundTest> suite;

} // namespace playground_test

#include "playground_test.moc"
