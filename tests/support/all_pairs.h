#pragma once

// Audits that share no code with the engine's cell grids and zones.

#include "engine/sampling/work_unit.h"
#include "tests/support/properties.h"

#include <fmt/format.h>
#include <rapidcheck.h>

#include <span>

namespace depletion::testing {

/// The distance in σs, by trying every periodic image.
inline double distance(Point first, Point second, Point sides) {
    const auto along = [](double difference, double side) {
        return toSigma(std::min({std::abs(difference), std::abs(difference - side), std::abs(difference + side)}));
    };
    return std::hypot(along(first.x - second.x, sides.x), along(first.y - second.y, sides.y),
                      along(first.z - second.z, sides.z));
}

/// The words for a wall, or for a sphere like B, smaller or larger, that is no smaller than q.
inline std::string anyA(double q) {
    return *rc::gen::element(std::string(), std::string("geometry=wall"), fmt::format("size_a={}", anyBetween(q, 2)));
}

struct Big {
    Point centre;
    double diameter = 1; ///< σs
    bool wall = false;

    double distanceTo(Point point, Point sides) const {
        return distance(point, wall ? Point{centre.x, point.y, point.z} : centre, sides);
    }
    bool excludes(Point sphere, Point sides) const { return distanceTo(sphere, sides) < (diameter + 1) / 2; }
};

/// A wall is 2 σs thick.
inline Big bigA(const System& system, Point centre = {}) {
    return {centre, system.atWall() ? 2 : system.sizeA / system.q, system.atWall()};
}

inline Big bigB(const System& system, double r) {
    return {{toTicks(r / system.q + (system.atWall() ? 1 : 0)), 0, 0}, 1 / system.q};
}

/// Every small sphere is in the box, and overlaps no big one, nor another if they are hard.
inline void requireAllowed(const Settings& settings, std::span<const Point> spheres, const std::vector<Big>& big) {
    const Point sides = settings.box().sides();
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        const Point p = spheres[i];
        RC_ASSERT(std::min({p.x, p.y, p.z}) >= 0 && p.x < sides.x && p.y < sides.y && p.z < sides.z);
        for (const Big& body : big) {
            RC_ASSERT(!body.excludes(p, sides));
        }
        for (std::size_t j = 0; j < i && settings.system.solvent.hard(); ++j) {
            RC_ASSERT(distance(p, spheres[j], sides) > 1 - 1e-6); // overlaps are decided in single precision
        }
    }
}

/// Advances a copy in ever longer slices, and audits it after each.
template <class Audit>
std::unique_ptr<WorkUnit> advanceWithAudits(const Settings& settings, const WorkUnit& start, int slices, Audit audit) {
    std::unique_ptr<WorkUnit> unit = start.clone();
    for (int slice = 0; slice < slices && !unit->idle(); ++slice) {
        int steps = 1 + slice * slice;
        unit->advance(settings, std::numeric_limits<std::int64_t>::max(), [&steps] { return --steps == 0; });
        audit(settings, *unit);
    }
    return unit;
}

} // namespace depletion::testing
