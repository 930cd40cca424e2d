#include "engine/methods/constrained/mirror.h"

#include "engine/fluid/kernels.h"
#include "engine/methods/constrained/grid.h"
#include "engine/model/bonds.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {

Mirror::Mirror(const Settings& settings, double from, double to)
    : pair(settings, from), image(Arrangement(settings, to).b()), solvent(settings.system.solvent),
      sweptRadius(image.felt()), range(solvent.ideal() ? 0 : solvent.cutOff() + 0.001),
      clashesAtBoth(pair.coated() || solvent.depletant.attracts()) {
    // Ideal spheres take the whole coating along. Others would clash for that, so only its hard part sweeps.
    if (const Potential& coating = image.coating(); image.coated() && !solvent.ideal()) {
        sweptRadius += coating.hardGap(image.reach()) - coating.reach();
    }
    // The swept spheres lie just outside B, and those that they land on within a diameter of its far side. Both
    // crescents are thickest on the axis, hence the caps.
    // A long step parts them, and then a shell whose centre leads toward the image holds both in less room.
    const double step = std::abs(to - from) / settings.system.q;
    const double lead = std::max(0.0, step - shortStep) / 2;
    const Point centre = pair.box().moved(pair.b().centre(), {toTicks(to > from ? lead : -lead), 0, 0});
    const double room = pair.box().shortestSide() / 2;
    if (std::max(image.felt(), sweptRadius + solvent.cutOff()) + step - lead <
        room + 1e-9) { // or else the box is hardly larger, and has none
        subvolume = {centre, std::max(0.0, image.reach() - lead),
                     std::min(image.felt() + settings.tuning.subvolume - 0.5 + step - lead, room),
                     settings.tuning.capAngle < 90 ? std::cos(settings.tuning.capAngle * std::numbers::pi / 180) : 0};
    }
}

bool Mirror::endangers(Point sphere) const {
    if (range == 0) {
        return false;
    }
    const double reach = sweptRadius + range;
    const Point offset = pair.box().separation(pair.b().centre(), sphere);
    if (clashesAtBoth) {
        return std::min(offset.squaredLength(), pair.box().separation(image.centre(), sphere).squaredLength()) <
               reach * reach;
    }
    const std::int32_t step = image.centre().x - pair.b().centre().x;
    const double pastPlane = toSigma((offset.x - step / 2.0) * (step > 0 ? 1 : -1));
    return offset.squaredLength() < reach * reach && pastPlane < range;
}

// A reflection keeps distances: i lands on j just if the image of j overlaps i.
[[gnu::always_inline]] inline bool Mirror::clash(Point sphere, Point reflection, Point other) const {
    const Point apart = pair.box().separation(reflection, other);
    if (!solvent.soft()) {
        return smallSpheresOverlap(apart);
    }
    const PairEnergies& pairs = solvent.depletant.pairs();
    const double rise = pairs.inKt(apart) - pairs.inKt(pair.box().separation(sphere, other));
    return rise > 0 && bonded(rise, std::min(sphere, other), std::max(sphere, other));
}

bool Mirror::clashesWithBody(Point sphere, bool swept) const {
    if (!pair.coated()) {
        return swept && pair.hitsA(reflected(sphere));
    }
    const double rise = swept ? pair.energyWithA(reflected(sphere)) - pair.energyWithA(sphere)
                              : image.energy(pair.box(), sphere) - pair.b().energy(pair.box(), sphere);
    return bonded(rise, sphere, image.centre());
}

bool needsBothDirections(const System& system) {
    return !system.solvent.ideal() || system.coated();
}

VirtualMove Mirror::imagine(const std::vector<Point>& spheres) const {
    VirtualMove move{image.centre()};
    std::vector<Point> endangered;
    for (const Point sphere : spheres) {
        if (sweeps(sphere)) {
            move.moved.emplace_back(sphere, reflected(sphere));
            continue;
        }
        if (endangers(sphere)) {
            endangered.push_back(sphere);
        }
        if (clashesWithBody(sphere, false)) {
            move.overlaps.emplace_back(sphere, pair.b().centre());
        }
    }
    for (const auto& [sphere, landed] : move.moved) {
        if (clashesWithBody(sphere, true)) {
            move.overlaps.emplace_back(sphere, pair.a().centre());
        }
        for (const Point other : endangered) {
            if (clash(sphere, landed, other)) {
                move.overlaps.emplace_back(sphere, other);
            }
        }
    }
    return move;
}

int SecondaryOverlaps::pairsOf(const Mirror& mirror, Point sphere, const std::optional<Point>& absent) const {
    const bool swept = mirror.sweeps(sphere);
    int pairs = (swept || mirror.pair.coated()) && mirror.clashesWithBody(sphere, swept) ? 1 : 0;
    if (mirror.range == 0 || !(swept || mirror.endangers(sphere))) {
        return pairs;
    }
    const Point image = mirror.reflected(sphere);
    const std::vector<Point>& others = swept ? endangered_ : swept_;
    const auto clashes = [&](Point other) { return mirror.clash(sphere, image, other); };
    pairs += mirror.solvent.soft() ? static_cast<int>(std::ranges::count_if(others, clashes))
                                   : overlapsAmong(others, image, mirror.pair.box());
    return pairs - (absent && clashes(*absent) && std::ranges::count(others, *absent) > 0 ? 1 : 0);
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
