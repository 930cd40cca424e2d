#pragma once

#include "engine/settings/request.h"

#include <span>
#include <string>

namespace depletion {

/// A settings file from resources/presets, compiled in. Its first line is a comment that describes it.
struct Preset {
    std::string name;
    std::string description;
    Request request;
};

std::span<const Preset> presets();

/// `request` laid over the preset that its "preset" key names, if it has one. A limit in `request` replaces
/// the preset's whole budget. Throws InputError for an unknown name.
Request withPreset(Request request);

} // namespace depletion
