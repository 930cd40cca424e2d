#pragma once

// Places in plain double precision, as other programs' files have them.

#include <algorithm>
#include <array>
#include <cmath>
#include <string>

namespace depletion {

struct Position : std::array<double, 3> {
    Position operator+(const Position& other) const { return {at(0) + other[0], at(1) + other[1], at(2) + other[2]}; }
    Position operator-(const Position& other) const { return *this + other * -1; }
    Position operator*(double factor) const { return {at(0) * factor, at(1) * factor, at(2) * factor}; }
    /// Of its largest coordinate.
    double magnitude() const { return std::max({std::abs(at(0)), std::abs(at(1)), std::abs(at(2))}); }
    double length() const { return std::sqrt(at(0) * at(0) + at(1) * at(1) + at(2) * at(2)); }
};

/// "(1.5, 0, −2)"
std::string describe(const Position& position);
/// With so many significant digits, and a real minus sign.
std::string describeNumber(double value, int digits = 5);
/// A cuboid, periodic along some of its axes.
struct Space {
    Position low{};
    Position sides{};
    std::array<bool, 3> periodic{true, true, true};

    /// To the nearest image of `to`.
    Position separation(const Position& from, const Position& to) const {
        Position offset = to - from;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            offset[axis] -= periodic[axis] ? sides[axis] * std::nearbyint(offset[axis] / sides[axis]) : 0;
        }
        return offset;
    }
    double distance(const Position& from, const Position& to) const { return separation(from, to).length(); }
    Position middle() const { return low + sides * 0.5; }
    /// The image in the box.
    Position wrapped(const Position& position) const {
        const Position image = middle() + separation(middle(), position);
        const auto along = [&](std::size_t axis) { return periodic[axis] ? image[axis] : position[axis]; };
        return {along(0), along(1), along(2)};
    }
    /// The axes along which the shortest way between the two, as they lie in the box, leads through a face.
    std::array<bool, 3> facesBetween(const Position& first, const Position& second) const {
        const Position within = wrapped(second) - wrapped(first);
        const auto crosses = [&](std::size_t axis) {
            return periodic[axis] && std::abs(within[axis]) > (0.5 + 1e-9) * sides[axis];
        };
        return {crosses(0), crosses(1), crosses(2)};
    }
    bool acrossWall(const Position& first, const Position& second) const {
        return facesBetween(first, second) != std::array<bool, 3>{};
    }
};

} // namespace depletion
