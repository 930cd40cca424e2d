#pragma once

// The choices that are made for the user. Each depends only on settings that come before it here.

#include "engine/model/settings.h"

namespace depletion {

/// From contact to where W has decayed, finest where W has its well and its barrier.
std::vector<double> automaticSeparations(const System& system);

double automaticSubvolume(const Settings& settings);
double automaticSubvolumeRate(const Settings& settings);
std::int64_t automaticWeightInterval(const Settings& settings);

std::int64_t freshSeed();

} // namespace depletion
