#pragma once

#include "engine/inspect/geometry/configuration.h"
#include "engine/results/layout.h"
#include "engine/sampling/work_unit.h"

namespace depletion {

inline Position inSigma(Point offset) {
    return {toSigma(offset.x), toSigma(offset.y), toSigma(offset.z)};
}

/// A work unit's box between two moves.
struct BoxState {
    BoxState(const Settings& settings, const WorkUnit& unit);

    /// Makes those of these moves that were accepted.
    void make(std::span<const Move> moves);

    /// The bodies and then the small spheres, in σs, with A, or a wall's face, at the origin.
    Configuration configuration(const Settings& settings) const;
    /// A point of the box, in the coordinates of `configuration`, but not wrapped.
    Position positionOf(Point point) const;
    /// Of a sphere that is there, in `configuration`.
    std::size_t indexOf(Point sphere) const;
    /// Those that the method's own code takes for overlapping, by their place in `spheres`.
    std::vector<bool> overlapping(const Settings& settings) const;

    double origin; ///< see System::origin
    Layout layout;
    Zone subvolume;
    std::vector<Point> spheres; ///< sorted
};

} // namespace depletion
