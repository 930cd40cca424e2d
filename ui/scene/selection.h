#pragma once

#include "ui/scene/section.h"

#include <QString>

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

} // namespace depletion
