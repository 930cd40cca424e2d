#include "engine/fluid/cell_grid.h"
#include "engine/fluid/fluid.h"
#include "engine/fluid/velocities.h"
#include "tests/support/cases.h"
#include "tests/support/properties.h"
#include "tests/support/runs.h"
#include "tests/support/suite.h"

#include <QTest>

namespace event_chain_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

std::unique_ptr<Fluid> filled(Sampler sampler, const Box& box, const System& system, Random& random) {
    auto fluid = makeFluid(sampler, box, system.solvent, {}, {});
    Reservoir reservoir;
    MoveCounts counts;
    fluid->sample(std::llround(20 * fluid->trialsPerTurnover()), 1, reservoir, random, counts);
    return fluid;
}

/// The free flight in σs, by trying every sphere in every periodic image.
double allPairsFlight(const Box& box, std::span<const Point> spheres, Point from, const Heading& heading) {
    const Point sides = box.sides();
    double shortest = std::numeric_limits<double>::infinity();
    for (const Point sphere : spheres) {
        for (int image = 0; image < 27; ++image) {
            const Point shift{(image / 9 - 1) * sides.x, (image / 3 % 3 - 1) * sides.y, (image % 3 - 1) * sides.z};
            const Point offset = box.separation(from, sphere) + shift;
            const double ahead = toSigma(heading.along(offset));
            const double squaredHalfChord = 1 + ahead * ahead - offset.squaredLength();
            if (ahead > 0 && squaredHalfChord > 0) {
                shortest = std::min(shortest, ahead - std::sqrt(squaredHalfChord));
            }
        }
    }
    return shortest;
}

void flightsAgreeWithAllPairs() {
    const Box box({anyBetween(3, 9), anyBetween(3, 6), anyBetween(3, 6)});
    const System system{1, {anyBetween(0.02, 0.3)}};
    Random random{*rc::gen::arbitrary<int>()};
    const std::vector<Point> spheres = filled(Sampler::tuned, box, system, random)->spheres();
    // Cells sized for a thinner fluid hold more than one vector of spheres.
    const CellGrid grid(box, anyBetween(0.1, 1) * system.solvent.density(), spheres);
    for (const Point sphere : spheres) {
        const Heading heading = random.chance(0.1) ? Heading{0, -1, 0} : random.heading();
        const Flight flight = grid.flight(sphere, heading, ticksPerSigma);
        const double expected = allPairsFlight(box, spheres, sphere, heading);
        RC_ASSERT(toSigma(flight.length) <= expected);
        if (flight.collides) {
            RC_ASSERT(toSigma(flight.length) > expected - 1e-3); // the margin counts for more in a graze
            RC_ASSERT(toSigma(flight.length) >
                      allPairsFlight(box, {&flight.partner.position, 1}, sphere, heading) - 1e-3);
        } else {
            RC_ASSERT(flight.length > 0);
        }
    }
}

std::vector<Point> afterChains() {
    Random random{1};
    const auto fluid = filled(Sampler::tuned, Box({9, 7, 5}), {1, 0.3}, random);
    fluid->runChains({}, 2000, 8, random);
    std::vector<Point> spheres = fluid->spheres();
    std::ranges::sort(spheres);
    return spheres;
}

/// Of so many independent samples.
template <class Sample>
Estimate meanOf(int samples, Sample sample) {
    double mean = 0;
    double square = 0;
    for (int i = 0; i < samples; ++i) {
        const double value = sample();
        mean += value / samples;
        square += value * value / samples;
    }
    return {mean, std::sqrt((square - mean * mean) / samples)};
}

} // namespace

class EventChainTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { seedProperties(150); }

    void everyInstructionSetFindsTheFirstContact() {
        const std::vector<Point> expected = afterChains();
        for (const std::string& name : instructionSets()) {
            useInstructionSet(name);
            QVERIFY2(rc::check(flightsAgreeWithAllPairs), name.c_str());
            QVERIFY2(afterChains() == expected, name.c_str());
        }
        useInstructionSet(instructionSets().front());
    }

    /// A flight meets πρ g(σs) = 1.5 (Z − 1) spheres in each σs.
    void collisionsGiveThePressure_data() { addCases({"tuned", "paper"}); }
    void collisionsGiveThePressure() {
        const Sampler sampler = QTest::currentDataTag() == std::string("tuned") ? Sampler::tuned : Sampler::paper;
        const System system{1, {0.2}};
        const Box box({9, 8, 7});
        Random random{1};
        const auto fluid = filled(sampler, box, system, random);
        Reservoir reservoir;
        MoveCounts counts;
        const Estimate z = meanOf(3000, [&] {
            fluid->sample(std::llround(3 * fluid->trialsPerTurnover()), 1, reservoir, random, counts);
            const ChainRecord record = fluid->runChains({}, 10, 8, random);
            return 1 + static_cast<double>(record.collisions * record.movable) /
                           (1.5 * 80 * system.solvent.density() * box.volume());
        });
        QVERIFY(matches("Z", z, {2.409403}, 0.005));
    }

    /// Two spheres in a periodic box are equally likely at every place where they do not overlap, however long the
    /// chains go on. So a flight meets the other π/(V − 4π/3) times in each σs.
    void chainsAloneKeepTheDistribution() {
        const Box box({3, 3, 3});
        Random random{1};
        const std::vector<Point> two{{}, {toTicks(1.5), 0, 0}};
        const auto fluid = makeFluid(Sampler::tuned, box, Solvent{0.04}, {}, two);
        const Estimate rate =
            meanOf(200, [&] { return static_cast<double>(fluid->runChains({}, 1000, 8, random).collisions) / 8000; });
        QVERIFY(matches("Collisions", rate, {std::numbers::pi / (27 - 4 * std::numbers::pi / 3)}, 0.0005));
    }

    void aCollisionKeepsEnergyAndMomentum() {
        Velocity first{3, -1, 2};
        Velocity second{-2, 4, 0.5};
        collideElastically(first, second, {2, 0, 2});
        QVERIFY(first == (Velocity{-0.25, -1, -1.25}));
        QVERIFY(second == (Velocity{1.25, 4, 3.75}));
    }

    /// The next sphere takes the flier's speed v along the line of centres, and keeps its own thermal speed w across
    /// it. Their squares are gamma variates of shapes 2 and 1, so the mean of v²/(v² + w²) is 2/3. With an unweighted
    /// speed it would be 3/5.
    void aHandOverPassesOnTheSpeedAlongTheLineOfCentres() {
        const Box box({3, 3, 3});
        Random random{1};
        const std::vector<Point> two{{}, {toTicks(1.5), 0, 0}};
        const auto fluid = makeFluid(Sampler::tuned, box, Solvent{0.04}, {}, two);
        struct : Watcher {
            ChainMove chain;
            void see(Move move) override { chain = std::get<ChainMove>(std::move(move)); }
            bool wantsAll() const override { return true; }
        } seen;
        fluid->setWatcher(seen);
        const auto share = [&] {
            for (;;) {
                fluid->runChains({}, 1, 8, random);
                const auto& legs = seen.chain.legs;
                const auto leg = std::ranges::find(legs, ChainMove::End::handOver, &ChainMove::Leg::end);
                if (legs.end() - leg > 1) {
                    const Point line = box.separation(leg->to, leg->met);
                    const auto squaredCosine = [&](const Heading& heading) {
                        return std::pow(toSigma(heading.along(line)), 2) / line.squaredLength();
                    };
                    const double after = squaredCosine(std::next(leg)->heading);
                    return after / (after + squaredCosine(leg->heading) * (1 - after));
                }
            }
        };
        QVERIFY(matches("The flier's share", meanOf(40'000, share), {2.0 / 3}, 0.002));
    }

    /// The mean of cos(k·v) is exp(−k²/2), in every direction.
    void thermalVelocitiesAreMaxwells() {
        Random random{1};
        for (const Triple& k : {Triple{1, 0, 0}, {0, 0, 1}, {0, 2, 0}, {0, 0, 2}, {1, -1, 0}, {1, 1, 1}}) {
            const Estimate mean = meanOf(200'000, [&] { return std::cos(dot(k, thermalVelocity(random))); });
            QVERIFY(matches("cos(k·v)", mean, {std::exp(-dot(k, k) / 2)}, 0.002));
        }
    }

    /// ⟨v²⟩/⟨v⟩ of Maxwell's distribution.
    void theFlyingSphereIsFasterThanTheRest() {
        Random random{1};
        const Estimate speed = meanOf(100'000, [&] { return speedOfFlier(random); });
        QVERIFY(matches("Speed", speed, {3 / std::sqrt(8 / std::numbers::pi)}, 0.0025));
    }

    void mostRestingSpheresKeepTheirVelocity() {
        Random random{1};
        std::vector<std::pair<Point, Velocity>> spheres(512);
        RestingVelocities resting(spheres.size());
        for (float speed = 0; auto& [place, velocity] : spheres) {
            place = random.pointIn(Box({9, 9, 9}));
            velocity = {++speed, 0, 0};
            resting.set(place, velocity);
        }
        const auto kept = [&](const auto& sphere) { return resting.at(sphere.first, random) == sphere.second; };
        QCOMPARE_GE(std::ranges::count_if(spheres, kept), 480);
    }
};

const Suite<EventChainTest> suite;

} // namespace event_chain_test

#include "event_chain_test.moc"
