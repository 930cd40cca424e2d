#pragma once

#include "engine/run/study.h"
#include "engine/store/draft.h"

namespace depletion {

/// One CSV for each plot that the window draws of a study while it shows the separation `r` of its first run. The plots
/// of several runs lie in a folder for each, beside their trend. Throws InputError if only the results are left.
FileSet plotFiles(const Study& study, double r);

} // namespace depletion
