#pragma once

// For files of the engine that hold settings among other TOML. Each function throws InputError with the line.

#include "engine/settings/request.h"

#include <toml++/toml.h>

namespace depletion {

/// A value that lacks its quotation marks gets them.
toml::table parseToml(std::string_view text, const std::string& source);
/// Every key must be a setting.
Request settingsIn(const toml::table& table, const std::string& source);

} // namespace depletion
