#include "engine/methods/geometry.h"

#include "engine/methods/estimates.h"

#include <algorithm>

namespace depletion {

Box boxOf(const Settings& settings) {
    const double diameter = settings.mixture.bigDiameter();
    return Box({settings.box[0] * diameter, settings.box[1] * diameter, settings.box[2] * diameter});
}

ProbeGeometry::ProbeGeometry(const Settings& settings, double r) : box(boxOf(settings)) {
    const Mixture& mixture = settings.mixture;
    const Point centre{r == farApart ? 0 : toTicks(r * mixture.bigDiameter()), 0, 0};
    excludedByA = {.outer = r == farApart ? 0 : mixture.exclusionRadius()};
    overlapZone = {centre, mixture.innerRadius(settings.probe), mixture.exclusionRadius()};

    const double surface = mixture.bigDiameter() / 2;
    subvolume = {centre, settings.probe == Probe::shell ? std::max(0.0, surface - settings.subvolume) : 0,
                 std::min(surface + settings.subvolume, box.shortestSide() / 2)};
}

int ProbeGeometry::countOverlaps(std::span<const Point> spheres) const {
    return static_cast<int>(std::ranges::count_if(spheres, [&](Point p) { return overlapZone.contains(box, p); }));
}

Scene ProbeGeometry::scene(const Settings& settings, std::span<const Point> spheres, int overlapCount) const {
    // The view is the same for every separation, so that A stays put while the probe moves. A lone probe is centred.
    const double q = settings.mixture.q;
    const bool hasA = excludedByA.outer > 0;
    const double middleX = settings.separations.back() / 2;
    Scene scene = fluidScene(settings, spheres, {hasA ? toTicks(middleX / q) : 0, 0, 0}, middleX);
    if (hasA) {
        scene.bigSpheres.push_back({.name = "A"});
    }
    const double probeX = hasA ? toSigma(overlapZone.centre.x) * q : middleX;
    scene.bigSpheres.push_back({"B", {static_cast<float>(probeX), 0, 0}, settings.probe});
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        scene.smallSpheres[i].overlapping = overlapZone.contains(box, spheres[i]);
    }
    scene.overlapCount = overlapCount;
    return scene;
}

Scene fluidScene(const Settings& settings, std::span<const Point> spheres, Point middle, double middleX) {
    const Box box = boxOf(settings);
    const double q = settings.mixture.q;
    const auto shown = [&](Point offset) {
        return Scene::Vector{static_cast<float>(toSigma(offset.x) * q + middleX),
                             static_cast<float>(toSigma(offset.y) * q), static_cast<float>(toSigma(offset.z) * q)};
    };
    const Point half{box.sides().x / 2, box.sides().y / 2, box.sides().z / 2};
    Scene scene{.boxLow = shown(Point{} - half), .boxHigh = shown(half), .smallDiameter = static_cast<float>(q)};
    scene.smallSpheres.reserve(spheres.size());
    for (const Point sphere : spheres) {
        scene.smallSpheres.push_back({shown(box.separation(middle, sphere))});
    }
    return scene;
}

} // namespace depletion
