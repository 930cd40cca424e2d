#pragma once

#include "engine/methods/method.h"

namespace depletion::methods::expanded {

/// Method I of Ashton, Sánchez-Gil and Wilding: the expanded ensemble, section IV A, equations 6 to 10.
///
/// The probe's stage m is part of the state, and each overlap costs −ln λ_m. A change of stage is accepted with
/// min(1, (λ′/λ)^N_o exp(w′ − w)), and p is the probability of the hard stage over that of no probe at all, once the
/// weights w are unfolded. Those ratios come from a transition matrix, as in method III.
///
/// Pitfalls: unfolding takes exp(−w), where equation 9 has exp(+w); and a step off either end must be proposed, and
/// rejected, or the two ends would count half.
Method method();

} // namespace depletion::methods::expanded
