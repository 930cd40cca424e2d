#include "ui/scene/framing.h"

#include <algorithm>

namespace depletion {
namespace {

/// With the layer of small spheres around this one.
Bounds including(const std::optional<Bounds>& bounds, const QVector3D& centre, float diameter, const Scene& scene) {
    const QVector3D reach = QVector3D(1, 1, 1) * (diameter / 2 + std::max(1.1F * scene.smallDiameter, 0.3F * diameter));
    const Bounds around{centre - reach, centre + reach};
    return bounds.value_or(around).united(around);
}

} // namespace

Bounds Bounds::united(const Bounds& other) const {
    Bounds both = *this;
    for (int axis = 0; axis < 3; ++axis) {
        both.low[axis] = std::min(low[axis], other.low[axis]);
        both.high[axis] = std::max(high[axis], other.high[axis]);
    }
    return both;
}

std::optional<Bounds> actionIn(const Scene& scene, const std::optional<Bounds>& before) {
    if (scene.isExcerpt || scene.inspected) {
        return std::nullopt;
    }
    std::optional<Bounds> action;
    const auto take = [&](const Scene::Vector& centre, float diameter) {
        action = including(action, toVector(centre), diameter, scene);
    };
    for (const Scene::BigBody& body : scene.bodies) {
        take(body.centre, body.diameter);
    }
    if (scene.bodies.size() == 2) {
        // With room for B at every separation. Between spheres, the box is centred on the pair at its widest.
        const Scene::BigBody& a = scene.bodies.front();
        const float furthest = scene.boxLow[0] + scene.boxHigh[0] - (1 - a.diameter) / 2;
        take({a.isWall ? 0.5F + 3 * scene.smallDiameter : furthest, 0, 0}, 1);
    }
    if (!action || !before) {
        return action;
    }
    // What only rounding adds is left out, or the picture would depend on which separations had been seen.
    const Bounds both = action->united(*before);
    const float growth = both.diagonal() / action->diagonal();
    return growth > 1.0001F && growth < 1.7F ? both : action;
}

void aimAt(Camera& camera, const Scene& scene, const std::optional<Bounds>& action, bool whole) {
    // Spheres reach out of the box by their radius.
    camera.frame(boxCorners(scene), scene.smallDiameter / 2 + scene.margin);
    const auto plain = [](const QVector3D& point) { return Scene::Vector{point.x(), point.y(), point.z()}; };
    // The inspector turns the camera with every move, so its subject is measured along the camera's own axes.
    std::array<QVector3D, 3> axes{QVector3D(1, 0, 0), QVector3D(0, 1, 0), QVector3D(0, 0, 1)};
    std::optional<Bounds> bounds = action;
    for (const Scene::Mark& sphere : scene.subject) {
        axes = {camera.right(), camera.up(), camera.backward()};
        const auto along = [&](int axis) { return QVector3D::dotProduct(toVector(sphere.at), axes.at(axis)); };
        bounds = including(bounds, {along(0), along(1), along(2)}, 2 * sphere.radius, scene);
    }
    if (bounds && !whole) {
        std::array corners = boxCorners({.boxLow = plain(bounds->low), .boxHigh = plain(bounds->high)});
        for (QVector3D& corner : corners) {
            corner = corner.x() * axes[0] + corner.y() * axes[1] + corner.z() * axes[2];
        }
        Camera close = camera;
        close.frame(corners, 0);
        close.distance = camera.distance; // which keeps the eye outside the box
        camera = close.pixelSize < 0.8F * camera.pixelSize ? close : camera;
    }
}

} // namespace depletion
