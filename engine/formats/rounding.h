#pragma once

#include <numbers>
#include <optional>
#include <string_view>

namespace depletion {

/// How finely a file holds its coordinates: to fixed decimals or to significant digits, and perhaps as floats.
class Rounding {
public:
    void add(std::string_view field, double value);
    /// For numbers that are never finer than this.
    void atLeast(double step) { least_ = step; }

    /// The step between the numbers of about this size that it can hold.
    double stepAt(double magnitude) const;
    /// The most by which the distance between two such places can be off.
    double distanceAt(double magnitude) const { return std::numbers::sqrt3 * stepAt(magnitude); }

private:
    // A single decimal, or fewer digits than this, were typed and not rounded.
    int digits_ = 4;
    std::optional<std::size_t> decimals_; ///< 0 unless all have the same
    bool floats_ = true;                  ///< each is what a float would be printed as
    double least_ = 0;
};

/// Between floats of this size.
double floatStepAt(double magnitude);

} // namespace depletion
