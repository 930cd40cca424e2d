#pragma once

#include "engine/inspect/geometry/analysis.h"
#include "engine/inspect/replay/box_state.h"

namespace depletion {

/// A move, in the box as it finds it. What counts as overlapping is the method's own word.
Analysis analyseMove(const Settings& settings, const BoxState& boxState, const Move& move);

} // namespace depletion
