#include "engine/inspect/geometry/configuration.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {

std::string describe(const Position& position) {
    return fmt::format("({}, {}, {})", describeNumber(position[0]), describeNumber(position[1]),
                       describeNumber(position[2]));
}

std::string describeNumber(double value, int digits) {
    return fmt::format("{}{:.{}g}", value < 0 ? "−" : "", std::abs(value), digits);
}

std::optional<std::size_t> Configuration::indexOf(std::int64_t id) const {
    const auto found = std::ranges::find(spheres, id, &Sphere::id);
    return found == spheres.end() ? std::nullopt : std::optional<std::size_t>(found - spheres.begin());
}

double Configuration::smallestDiameter() const {
    return spheres.empty() ? 1 : std::ranges::min(spheres, {}, &Sphere::diameter).diameter;
}

} // namespace depletion
