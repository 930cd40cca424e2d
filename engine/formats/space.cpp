#include "engine/formats/space.h"

#include <fmt/format.h>

namespace depletion {

std::string describe(const Position& position) {
    return fmt::format("({}, {}, {})", describeNumber(position[0]), describeNumber(position[1]),
                       describeNumber(position[2]));
}

std::string describeNumber(double value, int digits) {
    return fmt::format("{}{:.{}g}", value < 0 ? "−" : "", std::abs(value), digits);
}

} // namespace depletion
