#include "engine/sampling/insertion/probe.h"

#include "engine/sampling/scenes.h"

#include <algorithm>

namespace depletion {

ProbeGeometry::ProbeGeometry(const Settings& settings, const UnitKey& key)
    : pair(settings, key.r),
      probe{pair.b(),
            {pair.b().centre(), settings.system.innerRadius(settings.tuning.probe), pair.b().reach()},
            key.leg} {
    const Tuning& tuning = settings.tuning;
    const Body& b = pair.b();
    // A thick shell or a coating moves either edge.
    const double touching = (b.size() + 1) / 2;
    const double inner = b.size() / 2 - tuning.subvolume - (touching - 1 - probe.core.inner);
    const double outer = b.size() / 2 + tuning.subvolume + (b.felt() - touching);
    subvolume = {b.centre(), std::max(0.0, inner), std::min(outer, pair.box().shortestSide() / 2)};
}

double ProbeGeometry::energyChange(const Trial& trial) const {
    return trial.changeOf(
        [this](Point sphere) { return pair.energyWithA(sphere) + probe.attraction(pair.box(), sphere); });
}

Layout ProbeGeometry::layout(int overlapCount) const {
    return {.bodies = std::vector(pair.hasA() ? 1 : 0, pair.a()), .probe = probe, .overlapCount = overlapCount};
}

int ProbeGeometry::countOverlaps(std::span<const Point> spheres) const {
    return static_cast<int>(std::ranges::count_if(spheres, [this](Point sphere) { return overlaps(sphere); }));
}

std::vector<Leg> legsOf(const System& system) {
    // A weaker attraction would hardly ever bond a sphere, and changes no digit of W.
    return system.wellVolume() > 1e-6 * system.overlapVolume(Probe::shell)
               ? std::vector{Leg::repulsion, Leg::attraction}
               : std::vector{Leg::repulsion};
}

double meanCount(const Settings& settings, Leg leg) {
    const double inWell = settings.system.solvent.density() * settings.system.wellVolume();
    return leg == Leg::attraction ? inWell : settings.meanOverlaps() - inWell;
}

Scene probeScene(const Settings& settings, const UnitKey& key, std::span<const Point> spheres, int overlapCount) {
    const ProbeGeometry geometry(settings, key);
    Scene scene = pairScene(settings, spheres, key.r);
    scene.bodies.back().probe = settings.tuning.probe;
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        scene.smallSpheres[i].overlapping = geometry.overlaps(spheres[i]);
    }
    scene.overlapCount = overlapCount;
    return scene;
}

} // namespace depletion
