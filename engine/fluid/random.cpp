#include "engine/fluid/random.h"

#include <random>
#include <vector>

namespace depletion {

Random::Random(std::initializer_list<std::int64_t> key) {
    std::vector<std::uint32_t> words;
    for (const std::int64_t part : key) {
        words.push_back(static_cast<std::uint32_t>(part));
        words.push_back(static_cast<std::uint32_t>(part >> 32));
    }
    std::seed_seq sequence(words.begin(), words.end()); // its algorithm is fixed by the standard
    generator_.seed(sequence);
}

// Marsaglia's method, which needs no trigonometry and so gives the same numbers with any maths library.
Heading Random::heading() {
    while (true) {
        const double u = 2 * uniform() - 1;
        const double v = 2 * uniform() - 1;
        if (const double squared = u * u + v * v; squared < 1) {
            const double scale = 2 * std::sqrt(1 - squared);
            return {1 - 2 * squared, u * scale, v * scale};
        }
    }
}

Point Random::pointIn(const Box& box) {
    const auto along = [this](std::int32_t side) { return static_cast<std::int32_t>(below(side)); };
    return {along(box.sides().x), along(box.sides().y), along(box.sides().z)};
}

Point Random::pointIn(const Box& box, const Zone& zone) {
    // Draw from the enclosing cube, 21 bits for each axis, until the point lies in the zone.
    const std::int64_t reach = toTicks(zone.outer);
    const auto along = [reach](std::uint64_t word) {
        return static_cast<std::int32_t>((static_cast<std::int64_t>(word & 0x1FFFFF) * reach >> 20) - reach);
    };
    while (true) {
        const std::uint64_t word = bits();
        const Point offset{along(word), along(word >> 21), along(word >> 42)};
        if (zone.holds(offset)) {
            return box.moved(zone.centre, offset);
        }
    }
}

} // namespace depletion
