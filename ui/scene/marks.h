#pragma once

// What a scene marks besides its spheres: the inspector's ghosts, outlines, arrows and cells, and the playground's
// lens, hits, pressure and force.

#include "ui/scene/frame.h"
#include "ui/theme/legend.h"

class QPainterPath;

namespace depletion {

QColor colourOf(Scene::Tone tone, const Colours& colours, double rank = 0);
QColor colourOf(const Scene::BigBody& body, const Colours& colours);

/// Where a body leaves no room for a small centre, as seen along z.
QPainterPath exclusionZone(const Scene& scene, const Scene::BigBody& body, const Camera& camera);

/// Over the frame's picture.
/// Of a small sphere that is not singled out: by its energy with the coatings.
QColor colourOf(const Scene& scene, const Scene::SmallSphere& sphere, const Colours& colours);

void drawMarks(QPainter& painter, const Frame& frame);

Legend::Entry legendEntry(const Scene::Key& key, const Colours& colours);

} // namespace depletion
