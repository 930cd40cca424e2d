#include "engine/model/arrangement.h"

#include <algorithm>

namespace depletion {
namespace {

/// Rounded up to a thousandth of σb, so that it prints as it would be typed.
double tidyLength(double length) {
    return std::ceil(length * 1000 - 1e-6) / 1000;
}

/// The gap (σs) that an automatic box keeps from every periodic image.
double roomOf(const System& system) {
    return std::max(10.0, system.range());
}

} // namespace

Arrangement::Arrangement(const Settings& settings, double r)
    : Arrangement(settings, {}, {r == farApart ? 0 : toTicks(settings.system.distance(r)), 0, 0}) {
    hasA_ = r != farApart;
    if (r < system_.contact()) {
        system_.checkSeparation(r);
    }
}

Arrangement::Arrangement(const Settings& settings, Point a, Point b)
    : system_(settings.system), box_(settings.box()), a_(system_.a().at(a)), b_(system_.b().at(b)) {}

double Arrangement::furthestDistance() const {
    return system_.atWall() ? toSigma(box_.sides().x) - contactDistance() - system_.range() : box_.shortestSide() / 2;
}

std::array<double, 3> boxAround(const System& system, double r, double gap) {
    if (!system.additive()) {
        // Nothing may reach half-way round the box.
        const double forSolvent = 2 * std::max(1.5, system.solvent.cutOff()) - system.bigDiameter();
        gap = std::max({gap, forSolvent, 2 * system.b().felt() - system.bigDiameter()});
    }
    const double behindB = system.contact() + 2 * system.origin() * system.q;
    const double width = tidyLength((std::max(system.a().width(), system.b().width()) + gap) * system.q);
    return {tidyLength(r + tidyLength(behindB + gap * system.q)), width, width};
}

BoxRule boxForHeldB(const System& system, double r) {
    return {boxAround(system, r, system.range()),
            boxAround(system, std::max(r, system.separation(std::max(5.0, system.range()))), roomOf(system))};
}

BoxRule boxForRoamingB(const System& system, double r) {
    const double least = std::max(r, system.separation(system.range() + 0.5));
    const double automatic = std::max(r, system.separation(std::max(5.0, system.range() + 1)));
    if (system.atWall()) {
        BoxRule rule{boxAround(system, least, system.range()), boxAround(system, automatic, roomOf(system))};
        rule.automatic[0] = boxAround(system, automatic, system.range())[0];
        return rule;
    }
    const auto cube = [across = system.additive() ? 0 : boxAround(system, 0, 0)[1]](double half) {
        half = std::max(half, across / 2);
        return std::array{2 * tidyLength(half), 2 * tidyLength(half), 2 * tidyLength(half)};
    };
    return {cube(least), cube(automatic), true};
}

double middleOfPicture(const Settings& settings, double r) {
    const System& system = settings.system;
    return system.atWall() ? settings.tuning.box[0] / 2 - system.wallThickness() * system.q
                           : (r + (1 - system.sizeA) / 2) / 2;
}

} // namespace depletion
