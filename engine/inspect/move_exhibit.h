#pragma once

#include "engine/inspect/exhibit.h"
#include "engine/inspect/moment.h"

namespace depletion {

/// A move, in the box as it finds it. What counts as overlapping is the method's own word.
Exhibit exhibitOf(const Settings& settings, const Moment& moment, const Move& move);

} // namespace depletion
