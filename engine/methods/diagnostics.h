#pragma once

#include "engine/methods/work_unit.h"

#include <span>

namespace depletion {

/// The phase, sweeps and acceptance of each move, over the units that serve one point.
PointEstimate describeUnits(double r, std::span<const WorkUnit* const> units);

} // namespace depletion
