#pragma once

#include <cstdint>
#include <string>

namespace depletion {

/// What gzip has packed into these bytes, or else the bytes themselves. Throws InputError, naming `source`, if they are
/// damaged, or unpack to more than `mostBytes`. That is found out before any room is taken.
std::string unpacked(std::string bytes, std::uintmax_t mostBytes, const std::string& source);

} // namespace depletion
