#include "engine/fluid/cell_grid.h"
#include "engine/fluid/cell_list.h"
#include "engine/fluid/random.h"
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
    std::vector<std::int32_t> counts(places.size() + widestVector);
    places.addOverlaps(near, counts.data());
    for (std::size_t i = 0; i < places.size(); ++i) {
        const int expected = sample.allPairsCount(sample.box.moved(corner, places[i]));
        RC_ASSERT(near.countOverlaps(places[i]) == expected);
        RC_ASSERT(counts[i] == expected);
    }

    // Taking the spheres away one by one must bring every later count back to zero.
    const std::size_t first = sample.random.below(places.size());
    while (near.size() > 0) {
        const std::size_t gone = sample.random.below(near.size());
        places.addOverlaps(near[gone], -1, first, counts.data());
        near.remove(gone);
        RC_ASSERT(near.countOverlaps(places[first]) == counts[first]);
    }
    for (std::size_t i = first; i < places.size(); ++i) {
        RC_ASSERT(counts[i] == 0);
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
