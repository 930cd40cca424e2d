#pragma once

// What is drawn around and over the spheres: caption, box, names, legend, axes, scale bar and selection.

#include "ui/scene/frame.h"

class QFont;
class QPainter;

namespace depletion {

/// A sphere that the user has clicked.
struct Selection {
    Ball ball;
    QString html;
    /// False once the simulation has moved or removed it.
    bool present = true;
};

/// Where a sphere is, and how it stands to the big ones.
Selection selectionOf(const Ball& ball, const Scene& scene);

/// The same sphere in a later configuration. Small spheres have no identity, so one that has left its place is lost.
Selection followed(const Selection& selection, const Scene& scene);

/// The part of a view of this size that is left for the spheres, between the caption and the legend.
QRect pictureArea(const QSize& view, const QFont& font);

/// Paints a whole view, in the painter's font.
void paintFrame(QPainter& painter, const QSize& view, const Frame& frame, const std::optional<Selection>& selection);

} // namespace depletion
