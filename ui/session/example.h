#pragma once

#include "ui/session/session.h"

namespace depletion {

/// The curve at the paper's state, as it is stored in resources/examples/paper-curve. It is compiled in, so going on
/// with it changes no file.
OpenedRun openExample();

} // namespace depletion
