#pragma once

#include "engine/run/study.h"

#include <memory>

namespace depletion {

/// The curve at the paper's state, as it is stored in resources/examples/paper-curve. It is compiled in, so going on
/// with it changes no file.
std::shared_ptr<Study> openExample();

} // namespace depletion
