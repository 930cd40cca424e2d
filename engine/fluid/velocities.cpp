#include "engine/fluid/velocities.h"

#include <bit>

namespace depletion {

// By the method of Box and Muller.
Velocity thermalVelocity(Random& random) {
    const auto radius = [&random] { return std::sqrt(-2 * std::log(1 - random.uniform())); };
    const auto angle = [&random] { return 2 * std::numbers::pi * random.uniform(); };
    const std::array drawn{radius(), angle(), radius(), angle()};
    return {drawn[0] * std::cos(drawn[1]), drawn[0] * std::sin(drawn[1]), drawn[2] * std::cos(drawn[3])};
}

// Half its square is the sum of two exponential numbers.
double speedOfFlier(Random& random) {
    const double first = 1 - random.uniform();
    return std::sqrt(-2 * std::log(first * (1 - random.uniform())));
}

// Among up to 1,024 spheres, at most one in 16 is forgotten between two collisions. A larger table costs more to clear
// than it gains.
RestingVelocities::RestingVelocities(std::size_t spheres)
    : entries_(std::bit_ceil(16 * std::clamp<std::size_t>(spheres, 1, 1024))),
      shift_(64 - std::countr_zero(entries_.size())) {}

} // namespace depletion
