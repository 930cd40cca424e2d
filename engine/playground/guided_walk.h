#pragma once

#include "engine/playground/dynamics.h"

namespace depletion {

/// `fly` for bodies with a coating, where there are no collisions to foresee. Each sphere takes short steps along its
/// velocity by the Metropolis rule, and turns round where one is refused (Gustafson, 1998). That looks like flight and
/// keeps the equilibrium, but carries no momentum, so it tells no hits.
void walk(Swarm& swarm, const Solvent& solvent, std::optional<double> leash, double duration, Random& random);

} // namespace depletion
