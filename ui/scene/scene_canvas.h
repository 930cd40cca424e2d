#pragma once

#include "ui/scene/framing.h"
#include "ui/scene/renderer.h"
#include "ui/scene/selection.h"

#include <QTimer>
#include <QWidget>

namespace depletion {

/// The picture of a SceneView. It decides when a frame is drawn, and turns the mouse and keys into camera moves.
class SceneCanvas : public QWidget {
    Q_OBJECT

public:
    /// What a picture may do without.
    struct Trimmings {
        bool caption = true;
        bool highlights = true;
    };

    explicit SceneCanvas(QWidget* parent);

    void setScene(const Scene& scene, const QString& caption);
    void setCut(const std::optional<Plane>& cut);
    void setTrimmings(const Trimmings& trimmings);
    const Trimmings& trimmings() const { return trimmings_; }
    void setPerspective(bool perspective);
    /// Or else the action in it.
    void frameWholeBox(bool whole);
    /// Also frames the scene again.
    void lookFrom(const QVector3D& direction);
    void resetCamera();
    /// Turns the picture about its middle until its subject fits best.
    void rollToFit();
    /// Brings a point to the middle. If the user has not moved the camera, it also moves in until `span` fills the
    /// picture.
    void centreOn(const QVector3D& point, float span);
    /// As if the user had clicked it, but with no signal.
    void selectBall(const std::optional<Ball>& ball);
    /// Lets the user drag the probe, along the cut if there is one.
    void setProbeMovable(bool movable) { probeMovable_ = movable; }

    /// For the playground: the camera stays on the z axis, keys go to the parent, and every scene is drawn at once.
    void setStill();

    /// Null until there is one.
    const Scene* scene() const { return scene_.get(); }
    const Camera& camera() const { return camera_; }
    /// Where a point (σb) appears in this widget.
    QPointF pixelOf(const QVector3D& point) const;
    const std::optional<Selection>& selection() const { return selection_; }
    /// What is on the screen, which may lag behind the newest scene.
    const std::optional<Frame>& frame() const { return frame_; }
    /// Whether no newer frame is on its way.
    bool upToDate() const { return frame_ && (frame_->image.isNull() || (need_ == Need::nothing && !drawing_)); }

    /// The newest scene with its legend, in device pixels. Null without OpenGL.
    QImage picture();
    /// The same in so many pixels, with no selection. The lettering is in proportion, or `scale` times the usual.
    QImage picture(const QSize& pixels, const QPalette& palette, std::optional<double> scale = {});

signals:
    /// The user has changed `selection`.
    void picked();
    void frameShown();
    void trimmingsChanged();
    /// The first frame could not be drawn, and no other will be tried.
    void openGlMissing();
    void probeDragged(const QVector3D& centre);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// A new scene waits until drawing has rested. The user does not.
    enum class Need { nothing, whenRested, now };

    void request(Need need);
    void startFrame();
    void accept(Frame frame);
    Shot shot() const;
    void fitCamera();
    void frameScene(Camera& camera) const;
    QImage paint(const Shot& shot, const QSize& view, const QFont& font, const std::optional<Selection>& selection);
    /// From the pointer to the centre of the probe, if it is on one that can be dragged.
    std::optional<QVector3D> gripAt(const QPointF& pixel) const;
    void cameraMoved();
    void selectAt(const QPointF& pixel);
    void select(std::optional<Selection> selection);
    /// Where the pointer is, in the plane along which the probe moves.
    QVector3D besideProbe(const QPointF& pixel) const;
    QPointF inPicture(const QPointF& pixel) const;

    std::shared_ptr<const Scene> given_;
    std::shared_ptr<const Scene> scene_; ///< that, or a copy without its highlights
    Trimmings trimmings_;
    QString caption_;
    Camera camera_;
    bool framing_ = true; ///< until the user moves the camera
    bool wholeBox_ = false;
    std::optional<Bounds> action_;
    std::optional<Plane> cut_;
    std::optional<Frame> frame_;
    std::optional<Selection> selection_;

    QPointF lastPointer_;
    bool dragged_ = false;
    bool probeMovable_ = false;
    bool still_ = false;
    std::optional<QVector3D> grip_; ///< from the pointer to the centre of the probe that it holds

    Need need_ = Need::nothing;
    bool drawing_ = false;
    QTimer rest_;
    Renderer renderer_;
};

} // namespace depletion
