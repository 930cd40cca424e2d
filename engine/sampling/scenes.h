#pragma once

// Turns a box of spheres into what the window draws.

#include "engine/model/arrangement.h"
#include "engine/results/scene.h"

#include <span>

namespace depletion {

/// Small spheres alone, in σb, around the box's origin. The picture has the place that it has with A and B.
Scene fluidScene(const Settings& settings, std::span<const Point> spheres);

/// A and B at `r`, as a scene holds them.
std::vector<Scene::BigBody> bodiesAt(const System& system, double r);

/// Gives the spheres of a scene their energies with its bodies' coatings, and marks how far those reach.
void showCoatings(Scene& scene, const System& system);

/// A real B at `r`, and A if there is one. The view is the same for every separation, so that A stays put while B
/// moves. A lone B is centred.
Scene pairScene(const Settings& settings, std::span<const Point> spheres, double r);
/// The same, from spheres that fill the whole box.
Scene pairPreview(const Settings& settings, std::vector<Point> spheres, double r);

/// A and B anywhere. The periodic fluid is shifted and turned to bring them to the origin and the x axis, and then cut
/// to the shape of the box.
Scene turnedPairScene(const Settings& settings, std::span<const Point> spheres, const Arrangement& pair);
/// Adds the small spheres of such a scene, as far as its corners reach. It must have its bodies.
void fillTurned(Scene& scene, const Arrangement& pair, std::span<const Point> spheres);

} // namespace depletion
