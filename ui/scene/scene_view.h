#pragma once

#include <QWidget>

#include <memory>

class QVector3D;

namespace depletion {

struct Scene;
class SceneCanvas;

/// A configuration in 3D, cut open, with its tool bar. Without OpenGL it shows a message instead.
class SceneView : public QWidget {
    Q_OBJECT

public:
    /// Call before QApplication exists.
    static void requestOpenGlFormat();

    SceneView();
    ~SceneView() override;

    /// Cheap, and may be called at any rate: only the newest scene is drawn, as often as drawing can be afforded.
    /// The camera stays put unless the box changes. `caption` is HTML, and says which separation is shown.
    void setScene(const Scene& scene, const QString& caption);

    void resetCamera();
    /// Moves the cut, and keeps its direction.
    void cutThrough(const QVector3D& point);
    /// Cuts through a point across this direction, and looks from there.
    void faceOn(const QVector3D& point, const QVector3D& direction);
    void setCutOn(bool on);
    void setToolsShown(bool shown);

    /// The newest scene with its legend, in device pixels. Null without OpenGL.
    QImage picture();

    /// The picture without the tool bar.
    SceneCanvas& canvas();

private:
    class Parts;
    std::unique_ptr<Parts> parts_;
};

} // namespace depletion
