#pragma once

#include "engine/sampling/work_unit.h"

namespace depletion {

/// The phase, sweeps, acceptance of each move and correlation time, over the units that serve one point.
PointEstimate describeUnits(double r, const std::vector<const WorkUnit*>& units);

/// Adds nothing if the move was never tried.
void addAcceptance(PointEstimate& point, const MoveCount& move, const char* key, const char* label);

/// The least visited level from 0 to `top`, relative to their mean. Adds nothing before there are visits.
void addFlatness(PointEstimate& point, const Histogram& visits, int top, std::string key, std::string label);

} // namespace depletion
