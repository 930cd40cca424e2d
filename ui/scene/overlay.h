#pragma once

// What is drawn around and over the spheres: caption, box, names, legend, axes, scale bar and selection.

#include "ui/scene/frame.h"
#include "ui/scene/selection.h"

class QFont;
class QPainter;

namespace depletion {

/// The part of a view of this size that is left for the spheres, between the caption and the legend.
QRect pictureArea(const QSize& view, const QFont& font);

/// Paints a whole view, in the painter's font.
void paintFrame(QPainter& painter, const QSize& view, const Frame& frame, const std::optional<Selection>& selection);

} // namespace depletion
