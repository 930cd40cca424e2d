#pragma once

#include "engine/methods/views.h"
#include "engine/model/box.h"
#include "engine/model/settings.h"

#include <span>

namespace depletion {

Box boxOf(const Settings& settings);

/// The big sphere A at the origin, and the probe on the x axis at `r` (σb). If r is `farApart` there is no A.
struct ProbeGeometry {
    ProbeGeometry(const Settings& settings, double r);

    /// N_o, counted from scratch.
    int countOverlaps(std::span<const Point> spheres) const;
    Scene scene(const Settings& settings, std::span<const Point> spheres, int overlapCount) const;

    Box box;
    Zone excludedByA; ///< empty if there is no A
    Zone overlapZone;
    /// Around the probe's surface, or the whole ball for a sphere; clipped to the box.
    Zone subvolume;
};

/// Small spheres alone, in σb, with the box's point `middle` drawn at x = `middleX`.
Scene fluidScene(const Settings& settings, std::span<const Point> spheres, Point middle, double middleX);

} // namespace depletion
