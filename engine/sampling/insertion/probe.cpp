#include "engine/sampling/insertion/probe.h"

#include "engine/sampling/scenes.h"

#include <algorithm>

namespace depletion {

ProbeGeometry::ProbeGeometry(const Settings& settings, double r) : pair(settings, r) {
    const Tuning& tuning = settings.tuning;
    const Body& b = pair.b();
    overlapZone = {b.centre(), settings.system.innerRadius(tuning.probe), b.reach()};
    subvolume = {b.centre(), tuning.probe == Probe::shell ? std::max(0.0, b.size() / 2 - tuning.subvolume) : 0,
                 std::min(b.size() / 2 + tuning.subvolume, pair.box().shortestSide() / 2)};
}

Layout ProbeGeometry::layout(int overlapCount) const {
    return {.bodies = std::vector(pair.hasA() ? 1 : 0, pair.a()), .probe = overlapZone, .overlapCount = overlapCount};
}

int ProbeGeometry::countOverlaps(std::span<const Point> spheres) const {
    return static_cast<int>(std::ranges::count_if(spheres, [this](Point sphere) { return overlaps(sphere); }));
}

Scene probeScene(const Settings& settings, double r, std::span<const Point> spheres, int overlapCount) {
    const ProbeGeometry geometry(settings, r);
    Scene scene = pairScene(settings, spheres, r);
    scene.bodies.back().probe = settings.tuning.probe;
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        scene.smallSpheres[i].overlapping = geometry.overlaps(spheres[i]);
    }
    scene.overlapCount = overlapCount;
    return scene;
}

} // namespace depletion
