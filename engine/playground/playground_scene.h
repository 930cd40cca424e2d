#pragma once

#include "engine/playground/playground.h"

namespace depletion {

/// The spheres in and around the playground's frame, turned so that B is on the x axis, with the exclusion zones, their
/// lens, the hits, the pressure and the force. It takes all but the scene from `view`. A `map` takes the place of the
/// small spheres and their hits.
Scene playgroundScene(const PlaygroundView& view, const Swarm& swarm, std::span<const Hit> hits,
                      std::optional<Scene::Map> map);

} // namespace depletion
