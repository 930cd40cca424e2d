#pragma once

#include "engine/model/settings.h"
#include "engine/settings/request.h"

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace depletion {

/// Reads flat TOML. `source` names it in messages. Throws InputError with the line and the cause.
Request parseSettings(std::string_view text, const std::string& source);
Request readSettingsFile(const std::filesystem::path& path);

/// Complete TOML, seed included. An automatic value stays "auto", with the choice in a comment beside it.
std::string formatSettings(const Settings& settings);
/// Of a plan's runs. The choices of a series or a comparison differ from run to run, and are left out.
std::string formatSettings(std::span<const Settings> runs);

} // namespace depletion
