#pragma once

#include "engine/methods/method.h"

namespace depletion {

/// Method VI. The mean force on a big sphere is the pressure of the small ones on its exclusion surface,
/// F = −dW/dr = ∮ ρ_contact cos θ dA, and event chains count ρ_contact exactly. F is measured on a grid of separations,
/// and integrated inward from where it has become a damped cosine. Every W rests on all the grid beyond it, so the
/// points of a curve are correlated.
const Method& forceMethod();

} // namespace depletion
