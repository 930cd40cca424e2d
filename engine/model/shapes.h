#pragma once

// The geometry of each kind of body. Lengths are in σs. Only `Body` calls these.

#include "engine/model/flight.h"

#include <numbers>
#include <optional>
#include <variant>

namespace depletion {

struct BallShape {
    static constexpr bool movable = true;
    static constexpr double curved = 1;

    /// Of a displacement from the centre, the part along the surface's normal.
    static Point normalPart(Point offset) { return offset; }

    /// The displacement of B from the centre.
    static Point toward(const Box& box, Point centre, Point b) { return box.separation(centre, b); }

    /// In ticks: how far a point flies until it is `reach` from the centre, if that is within `limit`.
    static std::optional<double> flightTo(Point toCentre, const Heading& heading, double reach, double limit) {
        const auto square = [](double value) { return value * value; };
        const double ahead = heading.along(toCentre);
        const double squaredHalfChord =
            square(ahead) + square(reach) - (square(toCentre.x) + square(toCentre.y) + square(toCentre.z));
        if (square(ahead - std::clamp(ahead, 0.0, limit)) < squaredHalfChord && ahead > leastAhead) {
            return std::clamp(ahead - std::sqrt(squaredHalfChord), 0.0, limit);
        }
        return std::nullopt;
    }

    /// Of the surface at `reach`, the area that is nearer than `offset` to its pole on the positive x axis. By
    /// Archimedes, that grows linearly along the axis.
    static double areaFromPole(Point offset, double reach) {
        return 2 * std::numbers::pi * reach * std::max(0.0, reach - toSigma(offset.x));
    }

    /// Of the disc in which the plane at this `x` from the centre cuts all that is within `reach`. Negative if none.
    static double squaredSection(double x, double reach) { return reach * reach - x * x; }

    static double volumeBetween(const Box& /*box*/, double inner, double outer) { return shellVolume(inner, outer); }

    /// Uniform over the places between two distances from the centre.
    template <class Random>
    static Point placeAround(const Box& box, const Zone& distances, Random& random) {
        return random.pointIn(box, distances);
    }

    /// Whether it parts the surroundings of the point at `offset` from those of the point one `step` on.
    static bool parts(Point /*offset*/, Point /*step*/) { return false; }

    bool operator==(const BallShape&) const = default;
};

/// It lies across the whole box, normal to x. B is on its positive side.
struct SlabShape {
    static constexpr bool movable = false;
    static constexpr double curved = 0;

    static Point normalPart(Point offset) { return {offset.x, 0, 0}; }

    static Point toward(const Box& box, Point centre, Point b) {
        return {b.x - centre.x + (b.x < centre.x ? box.sides().x : 0), 0, 0};
    }

    static std::optional<double> flightTo(Point toCentre, const Heading& heading, double reach, double limit) {
        const double approach = toCentre.x > 0 ? heading.x : -heading.x;
        const double room = std::abs(toCentre.x) - reach;
        return approach > 0 && room < approach * limit ? std::optional(std::max(0.0, room / approach)) : std::nullopt;
    }

    static double areaFromPole(Point offset, double /*reach*/) {
        return offset.x > 0 ? std::numbers::pi * Point{0, offset.y, offset.z}.squaredLength() : INFINITY;
    }

    static double squaredSection(double x, double reach) { return std::abs(x) < reach ? INFINITY : -1; }

    static double volumeBetween(const Box& box, double inner, double outer) {
        return 2 * toSigma(box.sides().y) * toSigma(box.sides().z) * (outer - inner);
    }

    /// On the axis, since a step along the slab changes nothing and only makes a cluster larger.
    template <class Random>
    static Point placeAround(const Box& box, const Zone& distances, Random& random) {
        const std::int32_t nearest = toTicks(distances.inner) + 1;
        const auto beyond = static_cast<std::int32_t>(random.below(toTicks(distances.outer) - nearest));
        return box.moved(distances.centre, {nearest + beyond, 0, 0});
    }

    static bool parts(Point offset, Point step) { return (offset.x > 0) != (offset.x + step.x > 0); }

    bool operator==(const SlabShape&) const = default;
};

using BodyShape = std::variant<BallShape, SlabShape>;

} // namespace depletion
