#include "engine/fluid/velocities.h"

#include <bit>

namespace depletion {

// Three of four normal numbers, whose length is distributed as a flier's speed. Their direction comes from two points
// in a disc (Marsaglia, 1972), and needs no sines, which are slow with MinGW.
Velocity thermalVelocity(Random& random) {
    const auto inDisc = [&random] {
        while (true) {
            const Triple point{2 * random.uniform() - 1, 2 * random.uniform() - 1, 0};
            if (const double squared = dot(point, point); squared > 0 && squared < 1) {
                return std::pair(point, squared);
            }
        }
    };
    const auto [first, firstSquared] = inDisc();
    const auto [second, secondSquared] = inDisc();
    return plus({}, speedOfFlier(random),
                {first[0], first[1], second[0] * std::sqrt((1 - firstSquared) / secondSquared)});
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
