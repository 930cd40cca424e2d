#pragma once

#include "engine/methods/method.h"

namespace depletion {

/// Method III of Ashton, Sánchez-Gil and Wilding, "Monte Carlo methods for estimating depletion potentials in highly
/// size-asymmetrical hard sphere mixtures".
///
/// A probe fits where no small sphere overlaps it, so its insertion probability is p(N_o = 0), and
/// W(r) = ln p(∞) − ln p(r). Weights bring the walk of N_o down to 0, and the transition matrix gives p(N_o).
///
/// Pitfalls: ln p reaches −460, so only logarithms are ever stored; p(N_o) is normalised over both sides of its peak;
/// and all points share ln p(∞), so their errors are correlated.
const Method& umbrellaMethod();

} // namespace depletion
