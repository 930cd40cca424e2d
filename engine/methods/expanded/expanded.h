#pragma once

#include "engine/methods/method.h"

namespace depletion {

/// Method I of Ashton, Sánchez-Gil and Wilding: the expanded ensemble.
///
/// The probe's stage λ is itself a Monte Carlo variable, under weights that make all stages equally likely. Unfolded,
/// p(λ = 1e-9)/p(λ = 1) is the insertion probability.
///
/// Pitfall: sampling with exp(+w) is unfolded with exp(−w). The paper prints exp(+w).
const Method& expandedMethod();

} // namespace depletion
