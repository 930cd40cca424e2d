#pragma once

#include "engine/model/settings.h"

#include <span>

namespace depletion {

/// For all their work units together, or a task's own, and for those at work.
double expectedBytes(std::span<const Settings> runs);

/// Each estimates the memory of all their work units together, and throws InputError if that is too much. The first has
/// a fixed limit, so that an automatic choice is the same on every machine.
void checkMemory(std::span<const Settings> runs);
void checkFitsThisMachine(std::span<const Settings> runs);

} // namespace depletion
