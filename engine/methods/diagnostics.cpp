#include "engine/methods/diagnostics.h"

#include <algorithm>

namespace depletion {

PointEstimate describeUnits(double r, std::span<const WorkUnit* const> units) {
    PointEstimate point{.r = r};
    if (units.empty()) {
        return point;
    }
    point.phase = Phase::production;
    for (const WorkUnit* unit : units) {
        const bool stalled = point.phase == Phase::stalled || unit->phase() == Phase::stalled;
        point.phase = stalled ? Phase::stalled : std::min(point.phase, unit->phase());
        point.sweeps += unit->sweeps();
    }

    const auto addAcceptance = [&](MoveCount MoveCounts::* move, const char* key, const char* label) {
        double tried = 0;
        double accepted = 0;
        for (const WorkUnit* unit : units) {
            tried += static_cast<double>((unit->moves().*move).tried);
            accepted += static_cast<double>((unit->moves().*move).accepted);
        }
        if (tried > 0) {
            point.diagnostics.push_back({key, label, 100 * accepted / tried, "%"});
        }
    };
    addAcceptance(&MoveCounts::insertions, "insertions_accepted_percent", "Insertions accepted");
    addAcceptance(&MoveCounts::deletions, "deletions_accepted_percent", "Deletions accepted");
    addAcceptance(&MoveCounts::displacements, "displacements_accepted_percent", "Displacements accepted");
    return point;
}

} // namespace depletion
