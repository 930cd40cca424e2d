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

/// The big spheres, the piece of a wall that B faces and whatever the inspector singles out, with the layers of small
/// spheres around them. Empty if there is no such thing, or if the scene is an excerpt already.
///
/// What was shown `before` stays in sight unless that costs much of the picture, so that the camera comes to rest while
/// B moves about.
std::optional<Bounds> actionIn(const Scene& scene, const std::optional<Bounds>& before);

/// On the action, if there is any and that is closer than the whole box.
void aimAt(Camera& camera, const Scene& scene, const std::optional<Bounds>& action);

} // namespace depletion
