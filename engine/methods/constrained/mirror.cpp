#include "engine/methods/constrained/mirror.h"

#include "engine/sampling/geometry.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {

Mirror::Mirror(const Settings& settings, double from, double to)
    : box(boxOf(settings)), excludedByA{.outer = settings.mixture.exclusionRadius()},
      excludedByB{{toTicks(from / settings.mixture.q), 0, 0}, 0, excludedByA.outer},
      excludedByImage{{toTicks(to / settings.mixture.q), 0, 0}, 0, excludedByA.outer},
      hard(settings.mixture.depletant == Depletant::hard) {
    // The swept spheres lie just outside B, and those that they land on within a diameter of its far side. Both
    // crescents are thickest on the axis, hence the caps.
    const double step = std::abs(to - from) / settings.mixture.q;
    const double room = box.shortestSide() / 2;
    if (excludedByB.outer + step + (hard ? 1 : 0) < room + 1e-9) { // or else the box is hardly larger, and has none
        subvolume = {excludedByB.centre, excludedByB.outer,
                     std::min(excludedByB.outer + settings.subvolume - 0.5 + step, room),
                     settings.capAngle < 90 ? std::cos(settings.capAngle * std::numbers::pi / 180) : 0};
    }
}

bool Mirror::endangers(Point sphere) const {
    const Point offset = box.separation(excludedByB.centre, sphere);
    const std::int32_t step = excludedByImage.centre.x - excludedByB.centre.x;
    const double reach = excludedByB.outer + 1.001;
    const double pastPlane = toSigma((offset.x - step / 2.0) * (step > 0 ? 1 : -1));
    return hard && offset.squaredLength() < reach * reach && pastPlane < 1.001;
}

int SecondaryOverlaps::pairsOf(const Mirror& mirror, Point sphere, const std::optional<Point>& absent) const {
    const bool swept = mirror.sweeps(sphere);
    if (!swept && !mirror.endangers(sphere)) {
        return 0;
    }
    // A reflection keeps distances: i lands on j just if the image of j overlaps i.
    const Point image = mirror.reflected(sphere);
    int pairs = swept && mirror.excludedByA.contains(mirror.box, image) ? 1 : 0;
    for (const Point other : swept ? endangered_ : swept_) {
        pairs += smallSpheresOverlap(mirror.box.separation(image, other)) && other != absent ? 1 : 0;
    }
    return pairs;
}

int SecondaryOverlaps::change(const Mirror& mirror, const Trial& trial) const {
    return (trial.added ? pairsOf(mirror, *trial.added, trial.removed) : 0) -
           (trial.removed ? pairsOf(mirror, *trial.removed, std::nullopt) : 0);
}

std::vector<Point>* SecondaryOverlaps::listFor(const Mirror& mirror, Point sphere) {
    if (mirror.sweeps(sphere)) {
        return &swept_;
    }
    return mirror.endangers(sphere) ? &endangered_ : nullptr;
}

void SecondaryOverlaps::apply(const Mirror& mirror, const Trial& trial) {
    if (std::vector<Point>* list = trial.removed ? listFor(mirror, *trial.removed) : nullptr) {
        *std::ranges::find(*list, *trial.removed) = list->back();
        list->pop_back();
    }
    if (std::vector<Point>* list = trial.added ? listFor(mirror, *trial.added) : nullptr) {
        list->push_back(*trial.added);
    }
}

} // namespace depletion
