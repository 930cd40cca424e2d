#pragma once

#include "engine/methods/method.h"

namespace depletion::methods::constrained {

/// Method V of Ashton, Sánchez-Gil and Wilding: the constrained cluster algorithm, section V B, equation 21.
///
/// Reflecting B and the spheres in its way maps the states at x_i that allow it, one to one, onto those at x_(i+1) that
/// allow the way back. So W(x_(i+1)) − W(x_i) = ln[p⁻(0)/p⁺(0)], where p(0) is the probability of no secondary overlap.
/// The move is never made.
///
/// Pitfalls: the paper's step of 0.05 is in σs; each direction needs its own weights; and the steps are summed from
/// the far end, so a smooth curve can still be off by its error bar as a whole.
Method method();

Planning planning();

} // namespace depletion::methods::constrained
