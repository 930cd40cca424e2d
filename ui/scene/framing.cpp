#include "ui/scene/framing.h"

#include <algorithm>

namespace depletion {

Bounds Bounds::united(const Bounds& other) const {
    Bounds both = *this;
    for (int axis = 0; axis < 3; ++axis) {
        both.low[axis] = std::min(low[axis], other.low[axis]);
        both.high[axis] = std::max(high[axis], other.high[axis]);
    }
    return both;
}

std::optional<Bounds> actionIn(const Scene& scene, const std::optional<Bounds>& before) {
    if (scene.isExcerpt) {
        return std::nullopt;
    }
    std::optional<Bounds> action;
    const auto take = [&](const Scene::Vector& centre, float diameter) {
        const QVector3D reach =
            QVector3D(1, 1, 1) * (diameter / 2 + std::max(1.1F * scene.smallDiameter, 0.3F * diameter));
        const Bounds around{toVector(centre) - reach, toVector(centre) + reach};
        action = action.value_or(around).united(around);
    };
    for (const Scene::BigBody& body : scene.bodies) {
        take(body.centre, body.diameter);
    }
    if (scene.bodies.size() == 2 && !scene.inspected) {
        // With room for B at every separation. Between spheres, the box is centred on the pair at its widest.
        const Scene::BigBody& a = scene.bodies.front();
        const float furthest = scene.boxLow[0] + scene.boxHigh[0] - (1 - a.diameter) / 2;
        take({a.isWall ? 0.5F + 3 * scene.smallDiameter : furthest, 0, 0}, 1);
    }
    if (scene.inspected) {
        for (std::size_t i = 0; i < scene.smallSpheres.size(); ++i) {
            if (Ball::kindOf(scene, i) != Ball::Kind::small) {
                take(scene.smallSpheres[i].centre, scene.details[i].diameter);
            }
        }
        for (const Scene::Mark& mark : scene.marks) {
            if (mark.shape == Scene::Mark::Shape::ghost || mark.shape == Scene::Mark::Shape::cross) {
                take(mark.at, 2 * mark.radius);
            }
        }
    }
    if (action && before && action->united(*before).diagonal() < 1.7F * action->diagonal()) {
        return action->united(*before);
    }
    return action;
}

void aimAt(Camera& camera, const Scene& scene, const std::optional<Bounds>& action) {
    // Spheres reach out of the box by their radius.
    camera.frame(boxCorners(scene), scene.smallDiameter / 2 + scene.margin);
    if (action) {
        const auto plain = [](const QVector3D& point) { return Scene::Vector{point.x(), point.y(), point.z()}; };
        Camera close = camera;
        close.frame(boxCorners({.boxLow = plain(action->low), .boxHigh = plain(action->high)}), 0);
        close.distance = camera.distance; // which keeps the eye outside the box
        camera = close.pixelSize < 0.8F * camera.pixelSize ? close : camera;
    }
}

} // namespace depletion
