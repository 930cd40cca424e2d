#pragma once

#include "engine/settings/request.h"

#include <span>
#include <string>
#include <vector>

namespace depletion {

/// A settings file from resources/presets, compiled in. Its first line is a comment that describes it.
struct Preset {
    std::string name;
    std::string description;
    Request request;
};

std::span<const Preset> presets();

/// `request` laid over the preset that its "preset" key names, if it has one. A limit in `request` replaces
/// the preset's whole budget. A setting of the preset that the method has no use for is dropped, with a sentence in
/// `notes`. Throws InputError for an unknown name.
Request withPreset(Request request, std::vector<std::string>* notes = nullptr);

} // namespace depletion
