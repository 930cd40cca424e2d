#include "engine/sampling/diagnostics.h"

#include <algorithm>
#include <numeric>

namespace depletion {

PointEstimate describeUnits(double r, const std::vector<const WorkUnit*>& units) {
    PointEstimate point{.r = r};
    if (units.empty()) {
        return point;
    }
    point.phase = Phase::production;
    MoveCounts moves;
    std::vector<double> times;
    for (const WorkUnit* unit : units) {
        const bool stalled = point.phase == Phase::stalled || unit->phase() == Phase::stalled;
        point.phase = stalled ? Phase::stalled : std::min(point.phase, unit->phase());
        point.sweeps += unit->sweeps();
        moves.insertions += unit->moves().insertions;
        moves.deletions += unit->moves().deletions;
        moves.displacements += unit->moves().displacements;
        if (const std::optional<double> time = unit->correlationTime()) {
            times.push_back(*time);
        }
    }
    addAcceptance(point, moves.insertions, "insertions_accepted_percent", "Insertions accepted");
    addAcceptance(point, moves.deletions, "deletions_accepted_percent", "Deletions accepted");
    addAcceptance(point, moves.displacements, "displacements_accepted_percent", "Displacements accepted");
    // From a few units only, it would be that of the fastest.
    if (2 * times.size() >= units.size()) {
        point.diagnostics.push_back({"correlation_sweeps", "Correlation time",
                                     std::reduce(times.begin(), times.end()) / static_cast<double>(times.size()),
                                     "sweeps"});
    }
    return point;
}

void addAcceptance(PointEstimate& point, const MoveCount& move, const char* key, const char* label) {
    if (move.tried > 0) {
        point.diagnostics.push_back(
            {key, label, 100 * static_cast<double>(move.accepted) / static_cast<double>(move.tried), "%"});
    }
}

void addFlatness(PointEstimate& point, const Histogram& visits, int top, std::string key, std::string label) {
    double fewest = visits[0];
    double sum = 0;
    for (int level = 0; level <= top; ++level) {
        fewest = std::min(fewest, visits[level]);
        sum += visits[level];
    }
    if (sum > 0) {
        point.diagnostics.push_back({std::move(key), std::move(label), 100 * fewest * (top + 1) / sum, "%"});
    }
}

} // namespace depletion
