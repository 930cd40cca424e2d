#pragma once

#include "engine/model/forms/lennard_jones.h"

namespace depletion::forms {

/// Of Weeks, Chandler and Andersen. It ends at the bottom of the well, 2^(1/6) − 1.
inline constexpr Form wca{.name = "wca",
                          .label = "Soft (WCA)",
                          .help = "The repulsive part of Lennard-Jones: the soft spheres of molecular dynamics.",
                          .energy = {true, 1, 0},
                          .core = lennardJones.core,
                          .reach = [](const Parameters& /*own*/) { return 0.122462048309373; },
                          .at = [](const Parameters& own, double gap,
                                   double contact) { return lennardJones.at(own, gap, contact) + own.energy; }};

} // namespace depletion::forms
