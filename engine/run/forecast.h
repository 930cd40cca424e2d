#pragma once

#include "engine/model/settings.h"

#include <string>

namespace depletion {

/// Wall seconds that a fresh run should take to meet its budget, from the method's stored costs. Good to a factor of
/// about three.
double expectedSeconds(const Settings& settings);

/// A duration rounded as a person would say it: "under a second", "about 4 min", "about 2 days".
std::string describeDuration(double seconds);

} // namespace depletion
