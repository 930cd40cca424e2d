#include "engine/sampling/geometry.h"

#include "engine/results/estimates.h"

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

Layout ProbeGeometry::layout(int overlapCount) const {
    return {.bigSpheres = std::vector<Point>(excludedByA.outer > 0 ? 1 : 0, excludedByA.centre),
            .probe = overlapZone,
            .overlapCount = overlapCount};
}

int ProbeGeometry::countOverlaps(std::span<const Point> spheres) const {
    return static_cast<int>(std::ranges::count_if(spheres, [&](Point p) { return overlapZone.contains(box, p); }));
}

} // namespace depletion
