#pragma once

#include "engine/model/settings.h"

#include <string>
#include <vector>

namespace depletion {

/// A choice that is allowed but unwise, and what to do instead.
struct Warning {
    std::string key;
    std::string message;
};
std::vector<Warning> warningsAbout(const Settings& settings);

} // namespace depletion
