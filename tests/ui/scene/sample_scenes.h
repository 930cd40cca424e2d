#pragma once

#include "ui/scene/section.h"

#include <random>

namespace depletion {

/// A and a probe at r = 1.2 in the paper's box, with no small spheres yet.
inline Scene emptyBox(float q, Probe probe = Probe::shell) {
    return {.boxLow = {-1.15F, -1, -1},
            .boxHigh = {2.35F, 1, 1},
            .smallDiameter = q,
            .bodies = {{"A", {0, 0, 0}, {}}, {"B", {1.2F, 0, 0}, probe}}};
}

/// The same with an ideal depletant.
inline Scene filledBox(float q, std::size_t count) {
    Scene scene = emptyBox(q);
    std::mt19937 random(1);
    while (scene.smallSpheres.size() < count) {
        Scene::Vector centre;
        for (int axis = 0; axis < 3; ++axis) {
            centre.at(axis) = std::uniform_real_distribution(scene.boxLow.at(axis), scene.boxHigh.at(axis))(random);
        }
        if (toVector(centre).length() > (1 + q) / 2) {
            const float fromProbe = toVector(centre).distanceToPoint(toVector(scene.bodies[1].centre));
            const bool overlapping = std::abs(fromProbe - 0.5F) < q / 2;
            scene.smallSpheres.push_back({centre, overlapping});
            scene.overlapCount = scene.overlapCount.value_or(0) + (overlapping ? 1 : 0);
        }
    }
    return scene;
}

} // namespace depletion
