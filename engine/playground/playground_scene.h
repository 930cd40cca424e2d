#pragma once

#include "engine/playground/playground.h"

namespace depletion {

/// The spheres in and behind the playground's frame, turned so that B is on the x axis, with the exclusion zones, their
/// lens and the force. It takes all but the scene from `view`.
Scene playgroundScene(const PlaygroundView& view, const Arrangement& pair, std::span<const Point> spheres);

} // namespace depletion
