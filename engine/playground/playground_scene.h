#pragma once

#include "engine/playground/playground.h"

namespace depletion {

/// The part of the plane z = 0 that the playground shows, in σb. It holds B at any separation, and no periodic image.
struct PlaygroundFrame {
    explicit PlaygroundFrame(const PlaygroundControls& controls)
        : left(-0.5 - 2 * controls.mixture.q), right(controls.furthest() + 0.5 + controls.mixture.q),
          halfHeight(0.5 + 2.5 * controls.mixture.q) {}

    double left;
    double right;
    double halfHeight;
};

/// The spheres in and behind that frame, turned so that B is on the x axis, with the exclusion zones, their lens and
/// the force. It takes all but the scene from `view`.
Scene playgroundScene(const PlaygroundView& view, const Box& box, std::span<const Point> spheres, Point b);

} // namespace depletion
