#pragma once

#include "engine/model/form.h"

namespace depletion::forms {

/// Without a core a big sphere would be hollow.
inline constexpr Form lennardJones{
    .name = "lj",
    .label = "Lennard-Jones",
    .help = "A simple solvent with a well of depth ε, cut off at a gap of λ and not shifted.",
    .energy = {true, 1, 0, 20},
    .range = {true, 1.5},
    .core = [](const Parameters& /*own*/) { return -0.5; },
    .reach = [](const Parameters& own) { return own.range; },
    .at =
        [](const Parameters& own, double gap, double /*contact*/) {
            const double squared = (1 + gap) * (1 + gap);
            const double sixth = 1 / (squared * squared * squared);
            return 4 * own.energy * sixth * (sixth - 1);
        }};

} // namespace depletion::forms
