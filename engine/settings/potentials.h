#pragma once

// The settings of a potential: its form under a key such as "coating", and its parameters under "coating_energy",
// "coating_range" and "coating_table".

#include "engine/settings/request.h"

#include <filesystem>

namespace depletion {

inline constexpr std::array<std::string_view, 2> potentialKeys{"depletant", "coating"};

/// Those four, in this order.
std::vector<SettingSpec> potentialSpecs(const std::string& key);

/// From checked values. Throws InputError for a parameter that its form lacks, or does not use.
Potential potentialIn(const Request& given, const std::string& key);

/// The keys of the parameters that this form of it does not use.
std::vector<std::string> keysUnusedBy(const std::string& key, std::string_view form);

/// The value of a table is s and u of each row in turn. Both throw InputError with the cause; a file's has the line.
std::vector<double> readPotentialTable(const std::string& key, const std::filesystem::path& file);
std::vector<double> checkedPotentialTable(const std::string& key, const std::vector<double>& values);

} // namespace depletion
