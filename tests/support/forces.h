#pragma once

#include "tests/support/runs.h"

namespace depletion::testing {

/// What one unit of method VI has found for the force at its node.
inline Estimate forceFrom(Settings settings, const std::shared_ptr<const WorkUnit>& unit) {
    settings.separations = {unit->key().r};
    const PointEstimate point = methodOf(settings).estimating.estimate(settings, {.production = {unit}}).points.front();
    if (std::ranges::count(point.diagnostics, "force", &Diagnostic::key) == 0) {
        return {};
    }
    return {diagnostic(point, "force"), diagnostic(point, "force_error")};
}

} // namespace depletion::testing
