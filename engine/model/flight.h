#pragma once

// A small sphere in straight flight, and what ends the flight.

#include "engine/model/box.h"

#include <cstddef>

namespace depletion {

/// A unit vector.
struct Heading {
    double x = 1;
    double y = 0;
    double z = 0;

    /// In ticks.
    double along(Point offset) const { return x * offset.x + y * offset.y + z * offset.z; }
};

/// A flight ends this many ticks short of contact, so that rounding its end to a tick cannot make an overlap.
inline constexpr std::int32_t flightMargin = 4;
/// A sphere is in the way only if it lies more than this many ticks ahead. That leaves out the flying sphere itself,
/// and one that it has just grazed.
inline constexpr std::int32_t leastAhead = 64;

/// A sphere's position, and where a cell grid last had it.
struct Located {
    Point position{};
    std::size_t slot = 0;
};

struct Flight {
    double length = 0; ///< ticks
    /// Otherwise nothing is in the way so far, and the search must go on from there.
    bool collides = false;
    Located partner{};
};

} // namespace depletion
