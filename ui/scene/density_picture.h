#pragma once

#include "ui/scene/frame.h"
#include "ui/theme/legend.h"

namespace depletion {

/// The scene's density map, if it has one, outside the exclusion zones. The camera must look down the z axis.
void drawDensity(QPainter& painter, const Shot& shot);

Legend::Entry densityLegend(const Colours& colours);

} // namespace depletion
