#pragma once

#include "engine/model/settings.h"
#include "engine/settings/forecast.h"

#include <string>
#include <vector>

namespace depletion {

/// A choice that is allowed but unwise, and what to do instead.
struct Warning {
    std::string key;
    std::string message;
};
/// The forecast is that of a fresh run at the stored speed, unless one is given.
std::vector<Warning> warningsAbout(const Settings& settings, const std::optional<Forecast>& forecast = {});

} // namespace depletion
