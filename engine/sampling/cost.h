#pragma once

#include "engine/model/settings.h"

namespace depletion {

/// What a method expects to spend, in CPU seconds on a present-day core.
struct Cost {
    double setUp = 0;           ///< on one core
    double toErrorBars = 0;     ///< after that, until every point has converged
    double varianceSeconds = 0; ///< divided by the square of the largest error (kT), the time to reach that error
    double perSetUpSweep = 0;
    double perSweep = 0; ///< of a production unit
    int units = 0;       ///< in production
};

/// Stored costs of the fluid, in the same CPU seconds.
double secondsPerTrial(const Settings& settings);
/// The slowest of several points, or the one with the largest error, takes so much longer than a typical one.
double worstOfMany(const Settings& settings);
/// To replace each sphere of the box about once.
double secondsPerTurnover(const Settings& settings);

} // namespace depletion
