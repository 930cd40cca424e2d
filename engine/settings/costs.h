#pragma once

#include "engine/methods/method.h"
#include "engine/settings/request.h"

namespace depletion {

/// What a run of these settings should cost. The table in measured_costs.inc sets the level, and the method's own
/// scaling law leads from the nearest measured states to this one. Nothing is timed live, so `auto` picks alike on
/// every machine.
Cost costOf(const Settings& settings);

/// The same before that correction.
Cost modelledCost(const Settings& settings);

/// The time that this machine takes for one stored second. The first call times each method for a few milliseconds.
double paceOfThisMachine();

/// The potentials for which there are stored costs of this kind: "hard", "ideal", the name of a preset, or that after
/// "ideal " for its coating among ideal spheres.
Request potentialsOfKind(std::string_view kind);

} // namespace depletion
