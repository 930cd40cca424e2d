#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <compare>
#include <cstdint>
#include <numbers>

namespace depletion {

/// Positions are whole numbers of ticks of 2⁻²⁰ σs, about a millionth. Differences and periodic images are then exact,
/// and as precise at the edge of a large box as at its centre.
inline constexpr std::int32_t ticksPerSigma = 1 << 20;
/// In σs. It keeps every coordinate and every difference within 32 bits.
inline constexpr double longestBoxSide = 2000;

inline std::int32_t toTicks(double length) {
    return static_cast<std::int32_t>(std::lround(length * ticksPerSigma));
}

inline double toSigma(double ticks) {
    return ticks / ticksPerSigma;
}

/// A position or a displacement, in ticks.
struct Point {
    std::int32_t x = 0;
    std::int32_t y = 0;
    std::int32_t z = 0;

    auto operator<=>(const Point&) const = default;
    Point operator+(Point other) const { return {x + other.x, y + other.y, z + other.z}; }
    Point operator-(Point other) const { return {x - other.x, y - other.y, z - other.z}; }

    /// In σs².
    double squaredLength() const {
        const auto square = [](double ticks) { return ticks * ticks; };
        return (square(x) + square(y) + square(z)) / square(ticksPerSigma);
    }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(x, y, z);
    }
};

inline constexpr float squaredContact = static_cast<float>(ticksPerSigma) * static_cast<float>(ticksPerSigma);

/// The vector kernels do the same single-precision operations in the same order, so that every instruction set reaches
/// the same verdict.
inline float squaredTicksOf(Point separation) {
    const auto square = [](std::int32_t ticks) { return static_cast<float>(ticks) * static_cast<float>(ticks); };
    return square(separation.x) + square(separation.y) + square(separation.z);
}

/// The definition of an overlap between two hard small spheres this far apart.
inline bool smallSpheresOverlap(Point separation) {
    return squaredTicksOf(separation) < squaredContact;
}

/// A periodic cuboid. Its points run from 0 up to, and not including, `sides()`.
class Box {
public:
    /// Sides in σs.
    explicit Box(const std::array<double, 3>& sides)
        : sides_{toTicks(sides[0]), toTicks(sides[1]), toTicks(sides[2])} {}

    Point sides() const { return sides_; }
    double shortestSide() const { return toSigma(std::min({sides_.x, sides_.y, sides_.z})); }
    double volume() const { return toSigma(sides_.x) * toSigma(sides_.y) * toSigma(sides_.z); }

    /// The point of the box reached from `start`, a point of the box, by a step shorter than each side.
    [[gnu::always_inline]] Point moved(Point start, Point step) const {
        return {moved(start.x, step.x, sides_.x), moved(start.y, step.y, sides_.y), moved(start.z, step.z, sides_.z)};
    }

    /// The shortest displacement from `from` to a periodic image of `to`. Left to itself, the compiler spends its
    /// budget for inlining on colder code.
    [[gnu::always_inline]] Point separation(Point from, Point to) const {
        return {nearest(to.x - from.x, sides_.x), nearest(to.y - from.y, sides_.y), nearest(to.z - from.z, sides_.z)};
    }

private:
    static std::int32_t moved(std::int64_t start, std::int32_t step, std::int32_t side) {
        const std::int64_t end = start + step;
        return static_cast<std::int32_t>(end + (end < 0 ? side : 0) - (end >= side ? side : 0));
    }
    static std::int32_t nearest(std::int32_t difference, std::int32_t side) {
        return difference - (difference > side / 2 ? side : 0) + (difference < -(side / 2) ? side : 0);
    }

    Point sides_;
};

/// Between two concentric spheres.
inline double shellVolume(double innerRadius, double outerRadius) {
    return 4 * std::numbers::pi / 3 * (std::pow(outerRadius, 3) - std::pow(innerRadius, 3));
}

/// The points whose distance from a centre is at least `inner` and less than `outer` (σs), by the minimum image.
/// It serves as the probe's overlap zone, the ball of the event chains and the preferential subvolume.
struct Zone {
    Point centre{};
    double inner = 0;
    double outer = 0;
    /// Above 0, only two caps are left: the directions whose cosine with the x axis, either way, is at least this.
    double capCosine = 0;

    double volume() const { return shellVolume(inner, outer) * (1 - capCosine); }
    [[gnu::always_inline]] bool holds(Point offset) const {
        const double squared = offset.squaredLength();
        return squared < outer * outer && squared >= inner * inner &&
               (capCosine == 0 || Point{offset.x, 0, 0}.squaredLength() >= capCosine * capCosine * squared);
    }
    [[gnu::always_inline]] bool contains(const Box& box, Point point) const {
        return holds(box.separation(centre, point));
    }
};

} // namespace depletion
