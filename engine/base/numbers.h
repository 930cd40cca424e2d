#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace depletion {

/// No text is read as more, so that squares and cubes stay finite.
inline constexpr double largestReal = 1e30;

/// A number and nothing else, with a decimal point, and perhaps a plus sign or Fortran's D exponent.
std::optional<double> readPlainReal(std::string_view text);
/// Digits alone, with every one of them: a seed has more than a double holds.
std::optional<std::int64_t> readPlainInteger(std::string_view text);

/// A number as programs write it: also in quotes, with a plus sign, a decimal comma or Fortran's D exponent.
std::optional<double> readReal(std::string_view text);
/// The same, if it is whole: "12", or "1.2e+01" as NumPy saves it.
std::optional<std::int64_t> readInteger(std::string_view text);

/// Rounded to so many significant ones, as it would be typed.
double withDigits(double value, int digits);

/// Numbers as a book prints them: "−2.1 ± 0.3".
std::string withMinusSigns(std::string numbers);

/// "1 sphere", "2 spheres"
std::string counted(std::size_t count, const std::string& noun);

} // namespace depletion
