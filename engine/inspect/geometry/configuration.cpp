#include "engine/inspect/geometry/configuration.h"

#include <algorithm>
#include <span>

namespace depletion {

double Configuration::toleranceOf(std::size_t sphere) const {
    return std::max(tolerance, rounding ? rounding->distanceAt(spheres[sphere].centre.magnitude()) : 0);
}

double Configuration::toleranceOf(std::size_t first, std::size_t second) const {
    if (!rounding) {
        return tolerance;
    }
    const Sphere& one = spheres[first];
    const Sphere& other = spheres[second];
    // Whatever decided that they do not overlap was no finer than its numbers are at the distance of contact.
    const auto halfStepAt = [&, contact = (one.diameter + other.diameter) / 2](double coordinate) {
        return rounding->stepAt(std::max(std::abs(coordinate), contact)) / 2;
    };
    const Position offset = offsetFrom(one, other.centre);
    Position farthest{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const double side = space.sides[axis];
        const double images = space.periodic[axis] ? std::round((other.centre[axis] - one.centre[axis]) / side) : 0;
        farthest[axis] = std::abs(offset[axis]) + halfStepAt(one.centre[axis]) + halfStepAt(other.centre[axis]) +
                         std::min(std::abs(images), 1.0) * halfStepAt(side);
    }
    return farthest.length() - offset.length() + leeway;
}

std::optional<std::size_t> Configuration::indexOf(std::int64_t id) const {
    const auto found = std::ranges::find_if(spheres, [id](const Sphere& one) { return one.id == id && !one.wall; });
    return found == spheres.end() ? std::nullopt : std::optional<std::size_t>(found - spheres.begin());
}

double Configuration::smallestDiameter() const {
    if (smallDiameter || sphereCount() == 0) {
        return smallDiameter.value_or(1);
    }
    return std::ranges::min(std::span(spheres).last(sphereCount()), {}, &Sphere::diameter).diameter;
}

} // namespace depletion
