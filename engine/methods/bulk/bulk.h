#pragma once

#include "engine/methods/method.h"

namespace depletion::methods::bulk {

/// The reservoir alone, at the activity that the equation of state gives for η. It returns the quantities "eta",
/// "density", "mu_ex" and "pressure" (kT/σs³), and its budget's error is that of μ_ex = ln(z/ρ).
Method method();

} // namespace depletion::methods::bulk
