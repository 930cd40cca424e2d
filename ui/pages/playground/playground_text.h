#pragma once

#include "engine/playground/playground.h"

#include <QString>

namespace depletion {

/// Each is HTML. The caption gives the separation and the lens, and the read-out what has been measured.
QString playgroundCaption(const PlaygroundView& view);
QString playgroundReadout(const PlaygroundView& view);

} // namespace depletion
