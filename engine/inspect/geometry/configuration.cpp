#include "engine/inspect/geometry/configuration.h"

#include <algorithm>
#include <span>

namespace depletion {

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
