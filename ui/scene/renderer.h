#pragma once

#include "ui/scene/frame.h"

#include <functional>
#include <memory>

class QObject;

namespace depletion {

/// Draws frames with VTK, off screen and on a thread of its own.
///
/// Without a GPU a frame takes tens of milliseconds, and the first one far longer, which must not hold up input. A
/// QOpenGLWidget would also make Qt compose the whole window with OpenGL whenever any label in it changes.
class Renderer {
public:
    Renderer();
    ~Renderer();
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Returns at once. `done` is called later on the thread of `receiver`, which must outlive the renderer.
    void start(Shot shot, QObject* receiver, std::function<void(Frame)> done);

    /// Waits for the frame.
    Frame render(const Shot& shot);

private:
    class Worker;
    std::unique_ptr<Worker> worker_;
};

} // namespace depletion
