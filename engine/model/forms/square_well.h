#pragma once

#include "engine/model/form.h"

namespace depletion::forms {

inline constexpr Form squareWell{
    .name = "square-well",
    .label = "Square well",
    .help = "A hard core, and then ε up to a gap of λ. A negative ε is sticky.",
    .energy = {true},
    .range = {true},
    .reach = [](const Parameters& own) { return own.range; },
    .at = [](const Parameters& own, double /*gap*/, double /*contact*/) { return own.energy; }};

} // namespace depletion::forms
