#pragma once

// Audits that share no code with the engine's cell grids and zones.

#include "engine/sampling/geometry.h"
#include "engine/sampling/work_unit.h"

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

/// Every small sphere is in the box, and overlaps no big one, nor another if they are hard.
inline void requireAllowed(const Settings& settings, std::span<const Point> spheres, const std::vector<Point>& big) {
    const Point sides = boxOf(settings).sides();
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        const Point p = spheres[i];
        RC_ASSERT(std::min({p.x, p.y, p.z}) >= 0 && p.x < sides.x && p.y < sides.y && p.z < sides.z);
        for (const Point centre : big) {
            RC_ASSERT(distance(p, centre, sides) >= (1 / settings.mixture.q + 1) / 2);
        }
        for (std::size_t j = 0; j < i && settings.mixture.depletant == Depletant::hard; ++j) {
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
