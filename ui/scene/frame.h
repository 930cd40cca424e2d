#pragma once

#include "ui/scene/section.h"
#include "ui/theme/colours.h"

#include <QImage>
#include <QString>

#include <memory>

namespace depletion {

/// All that decides what a picture shows. It shares nothing mutable, so it can go to the drawing thread.
struct Shot {
    std::shared_ptr<const Scene> scene;
    QString caption;
    Camera camera;
    std::optional<Plane> cut;
    Colours colours;
    double pixelRatio = 1;
};

/// A finished picture. The legend and picking read the frame on the screen, so they always agree with it.
struct Frame {
    Shot shot;
    Section section;
    QImage image; ///< null without OpenGL
    double seconds = 0;
};

} // namespace depletion
