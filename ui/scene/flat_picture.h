#pragma once

#include "ui/scene/frame.h"

namespace depletion {

/// The spheres of a flat scene, without OpenGL. Any thread may call it.
QImage flatPicture(const Shot& shot);

} // namespace depletion
