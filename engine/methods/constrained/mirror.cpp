#include "engine/methods/constrained/mirror.h"

#include "engine/sampling/pair_ensemble.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {

Mirror::Mirror(const Settings& settings, double from, double to)
    : pair(settings, from), image(Arrangement(settings, to).b()), hard(settings.system.solvent.hard()) {
    // The swept spheres lie just outside B, and those that they land on within a diameter of its far side. Both
    // crescents are thickest on the axis, hence the caps.
    const double step = std::abs(to - from) / settings.system.q;
    const double room = pair.box().shortestSide() / 2;
    if (image.reach() + step + (hard ? 1 : 0) < room + 1e-9) { // or else the box is hardly larger, and has none
        subvolume = {pair.b().centre(), image.reach(),
                     std::min(image.reach() + settings.tuning.subvolume - 0.5 + step, room),
                     settings.tuning.capAngle < 90 ? std::cos(settings.tuning.capAngle * std::numbers::pi / 180) : 0};
    }
}

bool Mirror::endangers(Point sphere) const {
    const Point offset = pair.box().separation(pair.b().centre(), sphere);
    const std::int32_t step = image.centre().x - pair.b().centre().x;
    const double reach = image.reach() + 1.001;
    const double pastPlane = toSigma((offset.x - step / 2.0) * (step > 0 ? 1 : -1));
    return hard && offset.squaredLength() < reach * reach && pastPlane < 1.001;
}

VirtualMove Mirror::imagine(const std::vector<Point>& spheres) const {
    VirtualMove move{image.centre()};
    std::vector<Point> endangered;
    for (const Point sphere : spheres) {
        if (sweeps(sphere)) {
            move.moved.emplace_back(sphere, reflected(sphere));
        } else if (endangers(sphere)) {
            endangered.push_back(sphere);
        }
    }
    for (const auto& [sphere, landed] : move.moved) {
        if (pair.hitsA(landed)) {
            move.overlaps.emplace_back(sphere, pair.a().centre());
        }
        for (const Point other : endangered) {
            if (smallSpheresOverlap(pair.box().separation(landed, other))) {
                move.overlaps.emplace_back(sphere, other);
            }
        }
    }
    return move;
}

int SecondaryOverlaps::pairsOf(const Mirror& mirror, Point sphere, const std::optional<Point>& absent) const {
    const bool swept = mirror.sweeps(sphere);
    if (!swept && !mirror.endangers(sphere)) {
        return 0;
    }
    // A reflection keeps distances: i lands on j just if the image of j overlaps i.
    const Point image = mirror.reflected(sphere);
    int pairs = swept && mirror.pair.hitsA(image) ? 1 : 0;
    for (const Point other : swept ? endangered_ : swept_) {
        pairs += smallSpheresOverlap(mirror.pair.box().separation(image, other)) && other != absent ? 1 : 0;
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
