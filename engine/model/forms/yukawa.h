#pragma once

#include "engine/model/form.h"

#include <cmath>

namespace depletion::forms {

inline constexpr Form yukawa{
    .name = "yukawa",
    .label = "Yukawa (charged)",
    .help = "A hard core, and a screened charge with ε at contact and the Debye length λ. It is cut off at 6λ.",
    .energy = {true},
    .range = {.used = true, .highest = 2},
    .reach = [](const Parameters& own) { return 6 * own.range; },
    .at = [](const Parameters& own, double gap,
             double contact) { return own.energy * std::exp(-gap / own.range) / (1 + gap / contact); }};

} // namespace depletion::forms
