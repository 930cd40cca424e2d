#include "engine/inspect/files/hard_cases.h"

#include "engine/fluid/random.h"
#include "engine/inspect/geometry/recount.h"

#include <algorithm>
#include <numbers>

namespace depletion {
namespace {

/// In σb. The sides differ, so that mixing them up shows.
constexpr Position caseSides{4.5, 3.5, 3};
constexpr double caseQ = 0.25;
/// Every contact is wider or deeper than this, unless it is exact.
constexpr double clearance = 0x1p-16;

/// Draws the boxes and the moves of one case.
class Dealer {
public:
    Dealer(std::int64_t seed, std::int64_t number) : random_({seed, number}) {}

    /// On a grid that ten decimals and a float both hold exactly.
    Position anywhere() {
        constexpr double grid = 1024;
        Position place;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            place[axis] = std::floor(random_.uniform() * caseSides[axis] * grid) / grid;
        }
        return place;
    }

    /// These big spheres, these small ones, and more of those by random sequential addition.
    Configuration box(const std::vector<Position>& big, double eta, bool ideal = false,
                      const std::vector<Position>& small = {}) {
        Configuration all{.space = {{}, caseSides}, .ideal = ideal, .unit = "σ_b", .smallDiameter = caseQ};
        const auto add = [&all](const Position& centre, bool isBig) {
            all.spheres.push_back({std::ssize(all.spheres), all.space.wrapped(centre), isBig ? 1 : caseQ, isBig});
        };
        std::ranges::for_each(big, [&](const Position& centre) { add(centre, true); });
        std::ranges::for_each(small, [&](const Position& centre) { add(centre, false); });
        const double count =
            eta * caseSides[0] * caseSides[1] * caseSides[2] / (std::numbers::pi / 6 * std::pow(caseQ, 3));
        while (static_cast<double>(all.spheres.size()) < count) {
            const Position centre = anywhere();
            if (std::ranges::none_of(all.spheres, [&](const Configuration::Sphere& other) {
                    return (other.big || !ideal) &&
                           all.space.distance(centre, other.centre) < (other.diameter + caseQ) / 2 + clearance;
                })) {
                add(centre, false);
            }
        }
        return all;
    }

    /// Draws until the move is `wanted`, and stays the same if all spheres are a little larger or smaller.
    template <class Draw, class Size, class Wanted>
    static Analysis until(Draw draw, Size sizeOf, Wanted wanted) {
        for (;;) {
            Analysis analysis = draw();
            const auto sizeWith = [&](double growth) {
                Configuration all = analysis.configuration;
                std::ranges::for_each(all.spheres,
                                      [growth](Configuration::Sphere& sphere) { sphere.diameter += growth; });
                return sizeOf(all, analysis);
            };
            if (wanted(analysis) && sizeWith(clearance) == sizeWith(-clearance)) {
                return analysis;
            }
        }
    }

    Analysis probe(const Position& centre, Probe kind) {
        const auto draw = [&] {
            Analysis analysis{box({}, 0.25)};
            analysis.probe = countOverlaps(analysis.configuration, {centre, 1, kind});
            return analysis;
        };
        const auto sizeOf = [](const Configuration& all, const Analysis& drawn) {
            return countOverlaps(all, *drawn.probe).spheres.size();
        };
        // Some must lie wholly inside it, where a shell and a sphere differ.
        return until(draw, sizeOf, [](const Analysis& drawn) {
            const auto count = [&](Probe as) {
                return countOverlaps(drawn.configuration, {drawn.probe->centre, 1, as}).spheres.size();
            };
            return count(Probe::sphere) > count(Probe::shell) + 1;
        });
    }

    /// Along each axis, a sphere touches the shell, or overlaps or misses it by a hair, from outside and from inside.
    Analysis touching() {
        const Position centre = caseSides * 0.5;
        std::vector<Position> small;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            Position along{};
            along[axis] = 1;
            const double hair = (static_cast<double>(axis) - 1) / 1024;
            small.insert(small.end(),
                         {centre + along * ((1 + caseQ) / 2 + hair), centre - along * ((1 - caseQ) / 2 + hair)});
        }
        Analysis analysis{box({}, 0.01, false, small)};
        analysis.probe = countOverlaps(analysis.configuration, {centre});
        return analysis;
    }

    template <class Wanted>
    Analysis cluster(double eta, bool ideal, Wanted wanted) {
        const Configuration all = box({{1, 1.75, 1.5}, {2.25, 1.75, 1.5}}, eta, ideal);
        const auto draw = [&] { return Analysis{.configuration = all, .cluster = clusterFrom(all, 1, anywhere())}; };
        const auto sizeOf = [](const Configuration& grown, const Analysis& drawn) {
            return clusterFrom(grown, 1, drawn.cluster->pivot).members.size();
        };
        return until(draw, sizeOf, wanted);
    }

    template <class Wanted>
    Analysis mirror(const Position& b, double step, Wanted wanted) {
        const auto draw = [&] {
            Analysis analysis{box({b - Position{1.0625, 0, 0}, b}, 0.25)};
            analysis.reflection = reflectionFrom(analysis.configuration, 1, b[0] + step / 2);
            return analysis;
        };
        const auto sizeOf = [](const Configuration& all, const Analysis& drawn) {
            const Reflection move = reflectionFrom(all, 1, drawn.reflection->plane);
            return std::pair(move.moved.size(), move.secondary.size());
        };
        return until(draw, sizeOf, wanted);
    }

private:
    Random random_;
};

bool takesA(const Analysis& move) {
    return std::ranges::count(move.cluster->members, 0U, &Cluster::Member::sphere) > 0;
}

/// Whether a member is pulled in across a side of the box.
bool wraps(const Analysis& move) {
    const Configuration& all = move.configuration;
    return std::ranges::any_of(move.cluster->members, [&](const Cluster::Member& member) {
        return member.parent &&
               all.space.acrossWall(move.cluster->members[*member.parent].to, all.spheres[member.sphere].centre);
    });
}

bool landsOnA(const Analysis& move) {
    return std::ranges::count(move.reflection->secondary, 0U, &Overlap::second) > 0;
}

} // namespace

std::vector<std::pair<std::string, TestCase>> hardCases(std::int64_t seed) {
    std::vector<std::pair<std::string, TestCase>> cases;
    const auto deal = [&] { return Dealer(seed, std::ssize(cases)); };
    const auto add = [&](const char* name, const char* title, Analysis analysis) {
        cases.emplace_back(name, TestCase{title, std::move(analysis)});
    };
    add("probe-sphere", "A solid probe in the middle of the box", deal().probe(caseSides * 0.5, Probe::sphere));
    add("probe-shell", "A shell, with spheres wholly inside it", deal().probe(caseSides * 0.5, Probe::shell));
    add("probe-corner", "A shell across a corner of the box", deal().probe({0.125, 3.375, 0.125}, Probe::shell));
    add("probe-touching", "Spheres that just touch a shell, just overlap it and just miss it", deal().touching());
    add("cluster-small", "A cluster of a few generations", deal().cluster(0.05, false, [](const Analysis& move) {
        return !takesA(move) && !wraps(move) && move.cluster->generations() > 2;
    }));
    add("cluster-wraps", "A cluster that wraps around the box",
        deal().cluster(0.1, false, [](const Analysis& move) { return wraps(move) && !takesA(move); }));
    add("cluster-takes-a", "A cluster that takes A along", deal().cluster(0.1, false, takesA));
    add("cluster-deep", "A cluster of many generations",
        deal().cluster(0.22, false, [](const Analysis& move) { return move.cluster->generations() > 8; }));
    add("cluster-ideal", "A cluster among ideal depletants, which takes A along", deal().cluster(0.2, true, takesA));
    add("mirror-onto-a", "A mirror move that puts a small sphere on A",
        deal().mirror({2.5, 1.75, 1.5}, 0.125, landsOnA));
    add("mirror-wraps", "A mirror move across a corner of the box",
        deal().mirror({4.375, 0.125, 2.875}, 0.25,
                      [](const Analysis& move) { return !move.reflection->secondary.empty(); }));
    return cases;
}

} // namespace depletion
