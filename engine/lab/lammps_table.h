#pragma once

#include "engine/results/measured_curve.h"

#include <string>

namespace depletion {

/// For `pair_style table`, in σb and kT, with the lines that use it in its header. Throws InputError, naming the
/// separations that are missing, unless the curve is resolved from contact to its decay.
std::string lammpsTable(const MeasuredCurve& curve);

} // namespace depletion
