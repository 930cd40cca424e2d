#include "engine/formats/rounding.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace depletion {
namespace {

double lastDigitOf(double magnitude, int digits) {
    return magnitude > 0 ? std::pow(10, std::floor(std::log10(magnitude)) + 1 - digits) : 0;
}

} // namespace

double floatStepAt(double magnitude) {
    return magnitude > 0 ? std::ldexp(std::numeric_limits<float>::epsilon(), std::ilogb(magnitude)) : 0;
}

void Rounding::add(std::string_view field, double value) {
    const std::string_view mantissa = field.substr(0, field.find_first_of("eEdD"));
    int digits = 0;
    for (const char letter : mantissa) {
        digits += (letter > '0' && letter <= '9') || (letter == '0' && digits > 0) ? 1 : 0;
    }
    const std::size_t point = mantissa.find_first_of(".,");
    const std::size_t decimals = point == std::string_view::npos || mantissa != field ? 0 : field.size() - point - 1;
    decimals_ = decimals_.value_or(decimals) == decimals ? decimals : 0;
    digits_ = std::max(digits_, digits);
    if (floats_ && digits > std::numeric_limits<float>::digits10) {
        const double slack = 0.5 * lastDigitOf(std::abs(value), digits) + 1e-15 * std::abs(value);
        floats_ = std::abs(value - static_cast<float>(value)) <= slack;
    }
}

double Rounding::stepAt(double magnitude) const {
    if (!decimals_) {
        return least_;
    }
    const double written =
        decimals_ >= 2U ? std::pow(10, -static_cast<double>(*decimals_)) : lastDigitOf(magnitude, digits_);
    return std::max({least_, written, floats_ ? floatStepAt(magnitude) : 0});
}

} // namespace depletion
