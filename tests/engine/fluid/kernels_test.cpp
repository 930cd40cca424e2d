#include "engine/fluid/cell_grid.h"
#include "engine/fluid/cell_list.h"
#include "engine/fluid/transfer_sieve.h"
#include "tests/support/properties.h"
#include "tests/support/suite.h"

#include <QTest>

namespace kernels_test {

using namespace depletion;
using namespace depletion::testing;

namespace {

/// Spheres placed with no regard for each other, in a box from the smallest allowed (2 σs a side) upward.
struct Sample {
    Box box{{anyBetween(2, 12), anyBetween(2, 7), anyBetween(2, 7)}};
    double density = anyBetween(0.01, 1);
    Random random{*rc::gen::arbitrary<int>()};
    std::vector<Point> spheres;

    Sample() {
        // Up to four times the density that the cells are sized for, so that they must grow.
        const auto count = static_cast<std::size_t>(anyBetween(0, 4) * density * box.volume());
        while (spheres.size() < count) {
            spheres.push_back(awkwardPoint());
        }
    }

    /// Often on a periodic face, or within a tick of touching another sphere.
    Point awkwardPoint() {
        Point point = random.pointIn(box);
        if (random.chance(0.2)) {
            point.x = random.chance(0.5) ? 0 : box.sides().x - 1;
        } else if (random.chance(0.2) && !spheres.empty()) {
            const auto distance = static_cast<std::int32_t>(ticksPerSigma - 1 + random.below(3));
            point = box.moved(spheres[random.below(spheres.size())], {0, -distance, 0});
        }
        return point;
    }

    /// Removes some spheres and adds others, here and in `index`.
    template <class Index>
    void churn(Index& index) {
        for (Point& sphere : spheres) {
            if (random.chance(0.3)) {
                index.remove(sphere);
                sphere = awkwardPoint();
                index.add(sphere);
            }
        }
    }

    int allPairsCount(Point point) const {
        const auto overlaps = [&](Point sphere) { return smallSpheresOverlap(box.separation(point, sphere)); };
        return static_cast<int>(std::ranges::count_if(spheres, overlaps));
    }
};

std::vector<Point> sorted(std::vector<Point> points) {
    std::ranges::sort(points);
    return points;
}

bool inCube(Point local, std::int32_t side) {
    return std::min({local.x, local.y, local.z}) >= 0 && std::max({local.x, local.y, local.z}) < side;
}

/// The corners of the cube, random places in it, and places that all but touch a sphere.
LocalSpheres placesIn(std::int32_t side, const LocalSpheres& near, Random& random) {
    LocalSpheres places;
    places.add({0, 0, 0});
    places.add({side - 1, side - 1, side - 1});
    const Box cube({toSigma(side), toSigma(side), toSigma(side)});
    for (int i = 0; i < 35; ++i) {
        places.add(random.pointIn(cube));
    }
    for (std::size_t i = 0; i < near.size(); ++i) {
        const Point offset = Box({4, 4, 4}).separation({}, random.pointIn(Box({4, 4, 4}), {{}, 0.5, 1}));
        const double scale = 1 / std::sqrt(offset.squaredLength());
        const auto scaled = [scale](std::int32_t ticks) {
            return static_cast<std::int32_t>(std::lround(ticks * scale));
        };
        if (const Point touching = near[i] + Point{scaled(offset.x), scaled(offset.y), scaled(offset.z)};
            inCube(touching, side)) {
            places.add(touching);
        }
    }
    return places;
}

void kernelsAgreeWithAllPairs() {
    Sample sample;
    CellGrid grid(sample.box, sample.density, sample.spheres);
    sample.churn(grid);
    RC_ASSERT(sorted(grid.spheres()) == sorted(sample.spheres));

    const std::int32_t side = toTicks(anyBetween(1, sample.box.shortestSide() - 1));
    const Point corner = sample.awkwardPoint();
    LocalSpheres inside;
    LocalSpheres near;
    grid.gather(corner, side, inside, near);
    const auto isInside = [&](Point sphere) { return inCube(sample.box.moved(sphere, Point{} - corner), side); };
    RC_ASSERT(std::cmp_equal(inside.size(), std::ranges::count_if(sample.spheres, isInside)));
    for (std::size_t i = 0; i < inside.size(); ++i) {
        near.add(inside[i]);
    }

    const LocalSpheres places = placesIn(side, near, sample.random);
    for (std::size_t i = 0; i < places.size(); ++i) {
        const Point inBox = sample.box.moved(corner, places[i]);
        const int expected = sample.allPairsCount(inBox);
        RC_ASSERT(near.countOverlaps(places[i]) == expected);
        RC_ASSERT(overlapsAmong(sample.spheres, inBox, sample.box) == expected);
    }

    const Point place = places[sample.random.below(places.size())];
    while (near.size() > 0) {
        const std::size_t gone = sample.random.below(near.size());
        const int expected = near.countOverlaps(place) - (smallSpheresOverlap(near[gone] - place) ? 1 : 0);
        near.remove(gone);
        RC_ASSERT(near.countOverlaps(place) == expected);
    }
}

/// Spheres in and around a patch of any size, with a core of any size.
struct SievedPatch {
    std::int32_t side = static_cast<std::int32_t>(toTicks(anyBetween(1, 8)) / fieldValues * fieldValues);
    double core = *rc::gen::arbitrary<bool>() ? 1 : anyBetween(0, 1.2);
    float squaredCore = static_cast<float>(core * core) * squaredContact;
    Random random{*rc::gen::arbitrary<int>()};
    TransferSieve sieve{*rc::gen::inRange<std::size_t>(1, 300), side, fieldValues / 10, squaredCore};
    LocalSpheres spheres{squaredCore};

    SievedPatch() {
        const double outer = toSigma(side) + 4;
        const std::int32_t shift = 2 * ticksPerSigma;
        for (auto left = std::lround(anyBetween(0, 0.4) * std::pow(outer, 3)); left > 0; --left) {
            spheres.add(random.pointIn(Box({outer, outer, outer})) - Point{shift, shift, shift});
        }
        sieve.draw(random, spheres);
    }

    /// Within 0.2% of touching the place of a trial, on either side.
    Point grazing(std::size_t trial) {
        const Heading way = random.heading();
        const double length = core * (0.998 + 0.004 * random.uniform());
        return sieve.place(trial) + Point{toTicks(length * way.x), toTicks(length * way.y), toTicks(length * way.z)};
    }

    bool deepInASphereOfThePatch(Point place) const {
        for (std::size_t i = 0; i < spheres.size(); ++i) {
            if (inCube(spheres[i], side) && (spheres[i] - place).squaredLength() < std::min(1.0, core * core) - 0.02) {
                return true;
            }
        }
        return false;
    }

    void check(std::size_t first) const {
        std::size_t passing = sieve.size();
        for (std::size_t trial = sieve.size(); trial-- > first;) {
            if (sieve.nextPassing(trial) == trial) {
                passing = trial;
                RC_ASSERT(sieve.deletes(trial) || !deepInASphereOfThePatch(sieve.place(trial)));
            } else {
                RC_ASSERT(sieve.nextPassing(trial) == passing);
                RC_ASSERT(!sieve.deletes(trial) && spheres.countOverlaps(sieve.place(trial)) > 0);
            }
        }
    }
};

void sieveHoldsBackOnlyWhatIsBlocked() {
    SievedPatch patch;
    patch.check(0);
    for (std::size_t first = 0; first < patch.sieve.size(); first += patch.random.below(60)) {
        if (const Point sphere = patch.grazing(first); inCube(sphere, patch.side)) {
            patch.spheres.add(sphere);
            patch.sieve.update(sphere, 1, first);
        }
        if (const std::size_t gone = patch.random.below(patch.spheres.size());
            gone < patch.spheres.size() && inCube(patch.spheres[gone], patch.side)) {
            patch.sieve.update(patch.spheres[gone], -1, first);
            patch.spheres.remove(gone);
        }
        patch.check(first);
    }
}

void cellListAgreesWithAllPairs() {
    Sample sample;
    CellList cells(sample.box, 1, sample.density, sample.spheres);
    sample.churn(cells);
    for (int i = 0; i < 50; ++i) {
        const Point point = sample.awkwardPoint();
        int count = 0;
        cells.anyNear(point, [&count](Point separation) {
            count += smallSpheresOverlap(separation) ? 1 : 0;
            return false;
        });
        RC_ASSERT(count == sample.allPairsCount(point));
    }
}

} // namespace

class KernelsTest : public QObject {
    Q_OBJECT

private slots:
    void initTestCase() { seedProperties(500); }

    void vectorKernels_data() {
        QTest::addColumn<QString>("instructionSet");
        for (const std::string& name : instructionSets()) {
            QTest::newRow(name.c_str()) << QString::fromStdString(name);
        }
    }
    void vectorKernels() {
        QFETCH(QString, instructionSet);
        useInstructionSet(instructionSet.toStdString());
        QVERIFY(rc::check(kernelsAgreeWithAllPairs));
        QVERIFY(rc::check(sieveHoldsBackOnlyWhatIsBlocked));
    }

    void cellList() { QVERIFY(rc::check(cellListAgreesWithAllPairs)); }

    void pointsFillAZoneEvenly() {
        const Box box({10, 10, 10});
        const Zone zone{{}, 2, 4};
        const Zone innerHalf{{}, 2, std::cbrt(36.0)};
        Random random{1};
        const int draws = 400'000;
        int inner = 0;
        int left = 0;
        for (int i = 0; i < draws; ++i) {
            const Point point = random.pointIn(box, zone);
            QVERIFY(zone.contains(box, point));
            inner += innerHalf.contains(box, point) ? 1 : 0;
            left += point.z > box.sides().z / 2 ? 1 : 0;
        }
        QCOMPARE_LT(std::abs(inner - draws / 2), 2 * std::sqrt(draws)); // four standard errors
        QCOMPARE_LT(std::abs(left - draws / 2), 2 * std::sqrt(draws));
    }
};

const Suite<KernelsTest> suite;

} // namespace kernels_test

#include "kernels_test.moc"
