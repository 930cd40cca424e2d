#pragma once

#include "engine/sampling/work.h"

#include <algorithm>

namespace depletion {

/// About how many times longer than the bulk the coatings' wells take to fill, above all where those of A and B meet.
/// All that tells time by the turnover of the bulk must wait that much longer.
inline double stickinessOf(const System& system) {
    if (!system.coating.attracts()) {
        return 1;
    }
    const double inOne = 1 + std::ranges::max(system.coating.wellSlices());
    // Among spheres that exclude each other, that small place is full at last.
    const double untilFull = system.solvent.ideal() ? INFINITY : 60 / system.solvent.density();
    return std::max({1.0, inOne / 2, std::min(inOne * inOne, untilFull) / 4});
}

/// A walk of N_o can make many round trips while deep wells stay as they are. So it must go on for several times as
/// long as the set-up took to fill them.
inline bool hasOutlastedWells(const Settings& settings, const Work& work, const WorkUnit& unit) {
    return stickinessOf(settings.system) < 4 || unit.sweeps() >= 4 * sweepsOfSetUp(settings, work);
}

/// Takes the errors away until every unit has.
inline void waitForWells(const Settings& settings, const Work& work, std::vector<PointEstimate>& points) {
    if (!std::ranges::all_of(work.production,
                             [&](const auto& unit) { return hasOutlastedWells(settings, work, *unit); })) {
        for (PointEstimate& point : points) {
            point.potential.error.reset();
        }
    }
}

} // namespace depletion
