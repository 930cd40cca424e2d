#pragma once

// A separation r is in σb: the distance of B's centre from A's, or from the face of a wall.

#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <string>

namespace depletion {

/// That of a B which has the box to itself. It is the limit of large r, so it sorts last and its gap is infinite.
inline constexpr double farApart = std::numeric_limits<double>::infinity();

/// What stands for a separation in the key of a random stream. Stored runs depend on it.
inline std::int64_t streamKeyOf(double r) {
    return r == farApart ? -1 : std::llround(r * 1e12);
}

/// "r = 1.06" or "far apart".
inline std::string describeSeparation(double r) {
    return r == farApart ? "far apart" : fmt::format("r = {}", r);
}

} // namespace depletion
