#pragma once

// What the camera should show of a scene.

#include "ui/scene/section.h"

namespace depletion {

/// A box with its edges along the axes.
struct Bounds {
    QVector3D low;
    QVector3D high;

    Bounds united(const Bounds& other) const;
    float diagonal() const { return (high - low).length(); }
};

/// The big spheres and the piece of a wall that B faces, with the layers of small spheres around them. Empty if there
/// is no such thing, if the scene is an excerpt already, or if it is the inspector's, which names its own subject.
///
/// What was shown `before` stays in sight unless that costs much of the picture, so that the camera comes to rest while
/// B moves about.
std::optional<Bounds> actionIn(const Scene& scene, const std::optional<Bounds>& before);

/// On the action or the scene's subject, unless that is hardly closer than the `whole` box, or that is wanted.
void aimAt(Camera& camera, const Scene& scene, const std::optional<Bounds>& action, bool whole = false);

} // namespace depletion
