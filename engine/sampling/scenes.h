#pragma once

// Turns a box of spheres into what the window draws.

#include "engine/results/views.h"
#include "engine/sampling/geometry.h"

namespace depletion {

/// Small spheres alone, in σb, with the box's point `middle` drawn at x = `middleX`.
Scene fluidScene(const Settings& settings, std::span<const Point> spheres, Point middle, double middleX);

/// The probe, with the spheres that overlap it marked, and A if there is one.
Scene probeScene(const Settings& settings, const ProbeGeometry& geometry, std::span<const Point> spheres,
                 int overlapCount);

/// Two hard big spheres: A at the origin, and B on the x axis at `r` (σb).
Scene pairScene(const Settings& settings, std::span<const Point> spheres, double r);
/// The same, from spheres that fill the whole box.
Scene pairPreview(const Settings& settings, std::vector<Point> spheres, double r);
/// Two hard big spheres anywhere. The periodic fluid is shifted and turned to bring them to the origin and the x axis,
/// and then cut to the shape of the box.
Scene turnedPairScene(const Settings& settings, std::span<const Point> spheres, Point a, Point b);
/// Adds the small spheres of such a scene, as far as its corners reach.
void fillTurned(Scene& scene, const Box& box, std::span<const Point> spheres, Point a, Point b);

} // namespace depletion
