#pragma once

// Places in plain double precision, as other programs' files have them.

#include <array>
#include <cmath>
#include <string>

namespace depletion {

struct Position : std::array<double, 3> {
    Position operator+(const Position& other) const { return {at(0) + other[0], at(1) + other[1], at(2) + other[2]}; }
    Position operator-(const Position& other) const { return *this + other * -1; }
    Position operator*(double factor) const { return {at(0) * factor, at(1) * factor, at(2) * factor}; }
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
    Position wrapped(const Position& position) const { return middle() + separation(middle(), position); }
    /// Whether the shortest way between the two, as they lie in the box, leads through a wall.
    bool acrossWall(const Position& first, const Position& second) const {
        return (wrapped(second) - wrapped(first)).length() > (1 + 1e-9) * distance(first, second) + 1e-9 * sides[0];
    }
};

} // namespace depletion
