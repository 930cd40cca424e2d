#pragma once

#include "engine/inspect/geometry/configuration.h"
#include "engine/results/layout.h"
#include "engine/sampling/work_unit.h"

namespace depletion {

/// A work unit's box between two moves.
struct BoxState {
    BoxState(const Settings& settings, const WorkUnit& unit);

    /// Makes those of these moves that were accepted.
    void make(std::span<const Move> moves);

    /// The bodies and then the small spheres, in σb, with A, or a wall's face, at the origin. The ids count from 0
    /// through A, B or the probe, and the small spheres, as the rows of an exported frame do.
    Configuration configuration(const Settings& settings) const;
    /// In σb.
    Position lengthsOf(Point offset) const {
        return Position{toSigma(offset.x), toSigma(offset.y), toSigma(offset.z)} * q;
    }
    /// A point of the box, in the coordinates of `configuration`, but not wrapped.
    Position positionOf(Point point) const;
    /// Of a sphere that is there, in `configuration`.
    std::size_t indexOf(Point sphere) const;
    /// Those that the method's own code takes for overlapping, by their place in `spheres`.
    std::vector<bool> overlapping(const Settings& settings) const;

    double q;
    double origin; ///< see System::origin
    Layout layout;
    Zone subvolume;
    std::vector<Point> spheres; ///< sorted
};

} // namespace depletion
