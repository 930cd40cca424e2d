#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace depletion {

inline constexpr std::uintmax_t mostBytesInIdList = 1'000'000'000;

/// Whole numbers, separated in any usual way, with comments after # and perhaps a title above. Throws InputError.
std::vector<std::int64_t> readIdList(std::string bytes, const std::string& name);

} // namespace depletion
