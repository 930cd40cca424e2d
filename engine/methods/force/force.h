#pragma once

#include "engine/methods/method.h"

namespace depletion::methods::force {

/// Method VI, which is not in the paper. The mean force on a body is the pressure of the small spheres on its exclusion
/// surface, F = −dW/dr = ∮ ρ_contact cos θ dA, and event chains count ρ_contact exactly. F is measured on a grid of
/// separations, and integrated inward from where it has become a damped cosine.
///
/// Pitfalls: the forces on A and on B are equal, but unless they are twins their noise is not; F has a cusp at a gap of
/// σs, which no interpolation may cross; and every W rests on all the grid beyond it, so the points of a curve are
/// correlated.
Method method();

Planning planning();

} // namespace depletion::methods::force
