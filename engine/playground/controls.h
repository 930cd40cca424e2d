#pragma once

#include "engine/model/mixture.h"

namespace depletion {

/// All that a user of the playground can set.
struct PlaygroundControls {
    static constexpr double leastQ = 0.1;
    static constexpr double mostEta = 0.35;
    /// In σs. A released B is turned back there.
    static constexpr double widestGap = 4;

    Mixture mixture{0.5, 0.27};
    double r = 1.75; ///< σb, at which B is held, or from which it is released
    bool released = false;
    bool averaged = false; ///< the scene shows the density map in place of the small spheres

    double furthest() const { return 1 + widestGap * mixture.q; }
    bool operator==(const PlaygroundControls&) const = default;
};

} // namespace depletion
