#pragma once

#include "engine/settings/request.h"

namespace depletion {

/// `depletion theory`: prints every theory at the state and the separations of `request`. Throws InputError.
void printTheories(const Request& request, bool json);

} // namespace depletion
