#include "engine/inspect/geometry/configuration.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {

std::optional<std::size_t> Configuration::indexOf(std::int64_t id) const {
    const auto found = std::ranges::find(spheres, id, &Sphere::id);
    return found == spheres.end() ? std::nullopt : std::optional<std::size_t>(found - spheres.begin());
}

double Configuration::smallestDiameter() const {
    return spheres.empty() || !names.empty() ? 1 : std::ranges::min(spheres, {}, &Sphere::diameter).diameter;
}

} // namespace depletion
