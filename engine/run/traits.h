#pragma once

// What tells one run from another.

#include "engine/model/settings.h"

#include <span>

namespace depletion {

/// The keys of the settings in which these runs differ, in the order of the table. Separations, seeds and threads do
/// not count, nor does any automatic value but the method.
std::vector<std::string> differingKeys(std::span<const Settings> runs);

/// "0.2", "III" or "sphere".
std::string valueText(const Settings& run, const std::string& key);
/// "η" or "Grid step".
std::string traitLabel(const std::string& key);
/// "η = 0.2" or "Probe: sphere".
std::string describeTrait(const Settings& run, const std::string& key);

} // namespace depletion
