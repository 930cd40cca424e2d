#include "ui/scene/scene_canvas.h"

#include <QApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QTextDocumentFragment>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// A little off the z axis: the section is nearly true to shape, and still seen to be part of a box.
constexpr QVector3D homeDirection(0.26F, 0.18F, 1);

/// After a frame, drawing rests this many times as long, so that it takes a sixth of the time. Software rendering
/// works on several threads, which makes that about a quarter of one core.
constexpr double restPerFrame = 5;
constexpr double longestRest = 3; // seconds

bool hasBox(const Scene& scene) {
    return std::ranges::equal(scene.boxLow, scene.boxHigh, std::less{});
}

/// The sides, not the corners, which may shift along with B.
bool sameBox(const Scene& a, const Scene& b) {
    const QVector3D sides = toVector(a.boxHigh) - toVector(a.boxLow);
    return (toVector(b.boxHigh) - toVector(b.boxLow) - sides).length() < 1e-4F * sides.length();
}

} // namespace

SceneCanvas::SceneCanvas(QWidget* parent, std::function<void()> withoutOpenGl)
    : QWidget(parent), withoutOpenGl_(std::move(withoutOpenGl)) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(240, 160);
    setAccessibleName("Configuration in 3D");
    setStatusTip("Drag or press the arrow keys to turn, with Shift to move. Scroll or press + and − to zoom. "
                 "Click a sphere, or press Enter, for its data.");
    camera_.lookFrom(homeDirection);
    rest_.setSingleShot(true);
    connect(&rest_, &QTimer::timeout, this, &SceneCanvas::startFrame);
}

void SceneCanvas::setScene(const Scene& scene, const QString& caption) {
    if (!hasBox(scene)) {
        return;
    }
    const bool newBox = !scene_ || !sameBox(*scene_, scene);
    scene_ = std::make_shared<const Scene>(scene);
    caption_ = caption;
    if (newBox) {
        framing_ = true;
        select({});
    }
    fitCamera();
    request(newBox || scene.inspected || still_ ? Need::now : Need::whenRested);
}

void SceneCanvas::setStill() {
    still_ = probeMovable_ = true;
    setStatusTip({});
    setMouseTracking(true);
    setCut(Plane());
    lookFrom({0, 0, 1});
}

void SceneCanvas::setCut(const std::optional<Plane>& cut) {
    if (cut != cut_) {
        cut_ = cut;
        request(Need::now);
    }
}

void SceneCanvas::setPerspective(bool perspective) {
    camera_.perspective = perspective;
    fitCamera();
    request(Need::now);
}

void SceneCanvas::lookFrom(const QVector3D& direction) {
    camera_.lookFrom(direction);
    framing_ = true;
    fitCamera();
    request(Need::now);
}

void SceneCanvas::resetCamera() {
    lookFrom(homeDirection);
}

void SceneCanvas::centreOn(const QVector3D& point, float span) {
    if (framing_) {
        const auto pixels = static_cast<float>(std::min(camera_.picture.width(), camera_.picture.height()));
        camera_.pixelSize = std::min(camera_.pixelSize, span / pixels);
    }
    camera_.focus = point;
    cameraMoved();
}

void SceneCanvas::selectBall(const std::optional<Ball>& ball) {
    select(ball ? std::optional(selectionOf(*ball, *scene_)) : std::nullopt);
}

QVector3D SceneCanvas::besideProbe(const QPointF& pixel) const {
    const Ray ray = camera_.rayThrough(inPicture(pixel));
    const bool alongCut = cut_ && std::abs(QVector3D::dotProduct(cut_->normal, camera_.backward())) > 0.3F;
    const QVector3D normal = alongCut ? cut_->normal : camera_.backward();
    const float height = QVector3D::dotProduct(normal, toVector(scene_->bigSpheres.back().centre) - ray.origin);
    return ray.origin + ray.direction * height / QVector3D::dotProduct(normal, ray.direction);
}

QPointF SceneCanvas::pixelOf(const QVector3D& point) const {
    return camera_.project(point) + pictureArea(size(), font()).topLeft();
}

QPointF SceneCanvas::inPicture(const QPointF& pixel) const {
    return pixel - pictureArea(size(), font()).topLeft();
}

QImage SceneCanvas::picture() {
    if (!scene_) {
        return {};
    }
    fitCamera();
    return paint(shot(), size(), font(), selection_ ? std::optional(followed(*selection_, *scene_)) : std::nullopt);
}

QImage SceneCanvas::picture(const QSize& pixels, const QPalette& palette) {
    if (!scene_) {
        return {};
    }
    // Laid out as a small view, so that the lettering is large on a slide.
    const double ratio = std::min(pixels.width() / 600.0, pixels.height() / 450.0);
    const QSize view(qCeil(pixels.width() / ratio), qCeil(pixels.height() / ratio));
    Camera camera = camera_;
    camera.picture = pictureArea(view, QApplication::font()).size();
    camera.pixelSize *= static_cast<float>(camera_.picture.height() / camera.picture.height());
    frameBox(camera);
    QImage image = paint({scene_, caption_, camera, cut_, Colours(palette), ratio}, view, QApplication::font(), {});
    image.setDevicePixelRatio(1);
    return image.isNull() ? image : image.copy({QPoint(), pixels});
}

QImage SceneCanvas::paint(const Shot& shot, const QSize& view, const QFont& font,
                          const std::optional<Selection>& selection) {
    const Frame frame = renderer_.render(shot);
    if (frame.image.isNull()) {
        return {};
    }
    QImage image(view * shot.pixelRatio, QImage::Format_RGB32);
    image.fill(shot.colours.background);
    image.setDevicePixelRatio(shot.pixelRatio);
    QPainter painter(&image);
    painter.setFont(font);
    paintFrame(painter, view, frame, selection);
    return image;
}

void SceneCanvas::request(Need need) {
    need_ = std::max(need_, need);
    // From the event loop, so that several changes in a row make one frame.
    if (need_ == Need::now || !rest_.isActive()) {
        rest_.start(0);
    }
}

void SceneCanvas::startFrame() {
    const bool impossible = frame_ && frame_->image.isNull();
    if (need_ == Need::nothing || drawing_ || impossible || !scene_ || !isVisible() || window()->isMinimized()) {
        return;
    }
    need_ = Need::nothing;
    drawing_ = true;
    renderer_.start(shot(), this, [this](Frame frame) { accept(std::move(frame)); });
}

void SceneCanvas::accept(Frame frame) {
    if (selection_ && frame_ && frame_->shot.scene != frame.shot.scene) {
        select(followed(*selection_, *frame.shot.scene));
    }
    frame_ = std::move(frame);
    drawing_ = false;
    const double rest = need_ == Need::now ? 0 : std::min(restPerFrame * frame_->seconds, longestRest);
    rest_.start(static_cast<int>(1000 * rest));
    if (frame_->image.isNull()) {
        withoutOpenGl_();
    }
    update();
    emit frameShown();
}

Shot SceneCanvas::shot() const {
    return {scene_, caption_, camera_, cut_, Colours(palette()), devicePixelRatio()};
}

void SceneCanvas::fitCamera() {
    camera_.picture = pictureArea(size(), font()).size();
    frameBox(camera_);
}

void SceneCanvas::frameBox(Camera& camera) const {
    if (framing_ && scene_) {
        // Spheres reach out of the box by their radius.
        camera.frame(boxCorners(*scene_), scene_->smallDiameter / 2 + scene_->margin);
    }
}

void SceneCanvas::cameraMoved() {
    framing_ = false;
    request(Need::now);
}

void SceneCanvas::selectAt(const QPointF& pixel) {
    if (frame_) {
        const Camera& camera = frame_->shot.camera;
        // In the inspector it is the spheres under the probe's ring that matter.
        const float ring = frame_->shot.scene->inspected ? 0 : 2 * camera.pixelSize;
        const auto ball = pick(frame_->section, camera.rayThrough(inPicture(pixel)), ring);
        select(ball ? std::optional(selectionOf(*ball, *frame_->shot.scene)) : std::nullopt);
        emit picked();
    }
}

void SceneCanvas::select(std::optional<Selection> selection) {
    selection_ = std::move(selection);
    setAccessibleDescription(selection_ ? QTextDocumentFragment::fromHtml(selection_->html).toPlainText() : "");
    update();
}

void SceneCanvas::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const Colours colours(palette());
    if (frame_ && !frame_->image.isNull()) {
        paintFrame(painter, size(), *frame_, selection_);
        // The window has moved to a screen with another scale factor.
        if (frame_->shot.pixelRatio != devicePixelRatio() && !drawing_) {
            request(Need::now);
        }
    } else {
        painter.fillRect(rect(), colours.background);
        painter.setPen(colours.mutedText);
        painter.drawText(rect(), Qt::AlignCenter,
                         frame_ ? "This picture needs OpenGL 3.2, which this display does not offer."
                                : "Filling the box…");
    }
    if (hasFocus() && window()->testAttribute(Qt::WA_KeyboardFocusChange)) {
        painter.setPen(QPen(palette().color(QPalette::Highlight), 2));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(rect());
    }
}

void SceneCanvas::resizeEvent(QResizeEvent* /*event*/) {
    fitCamera();
    request(Need::now);
}

void SceneCanvas::showEvent(QShowEvent* /*event*/) {
    request(Need::now);
}

void SceneCanvas::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::FontChange) {
        fitCamera();
        request(Need::now);
    }
    QWidget::changeEvent(event);
}

std::optional<QVector3D> SceneCanvas::gripAt(const QPointF& pixel) const {
    if (!probeMovable_ || !scene_ || scene_->bigSpheres.empty()) {
        return std::nullopt;
    }
    const Ball probe = bigBall(*scene_, scene_->bigSpheres.size() - 1);
    const QVector3D grip = probe.centre - besideProbe(pixel);
    return grip.length() < probe.radius ? std::optional(grip) : std::nullopt;
}

void SceneCanvas::mousePressEvent(QMouseEvent* event) {
    lastPointer_ = event->position();
    dragged_ = false;
    const bool plain = event->button() == Qt::LeftButton && event->modifiers() == Qt::NoModifier;
    grip_ = plain ? gripAt(lastPointer_) : std::nullopt;
}

void SceneCanvas::mouseMoveEvent(QMouseEvent* event) {
    if (still_ && (!grip_ || event->buttons() == Qt::NoButton)) {
        setCursor(gripAt(event->position()) ? Qt::OpenHandCursor : Qt::ArrowCursor);
        return;
    }
    const QPointF drag = event->position() - lastPointer_;
    if (!dragged_ && drag.manhattanLength() < QApplication::startDragDistance() / 2.0) {
        return;
    }
    dragged_ = true;
    lastPointer_ = event->position();
    if (grip_ && !scene_->bigSpheres.empty()) {
        emit probeDragged(besideProbe(lastPointer_) + *grip_);
        return;
    }
    if (event->buttons() == Qt::LeftButton && !event->modifiers().testFlag(Qt::ShiftModifier)) {
        camera_.turn(drag);
    } else {
        camera_.pan(drag);
    }
    cameraMoved();
}

void SceneCanvas::mouseReleaseEvent(QMouseEvent* event) {
    if (!dragged_ && !still_ && event->button() == Qt::LeftButton) {
        selectAt(event->position());
    }
}

void SceneCanvas::wheelEvent(QWheelEvent* event) {
    if (still_) {
        return;
    }
    const float notches = static_cast<float>(event->angleDelta().y()) / int{QWheelEvent::DefaultDeltasPerStep};
    camera_.zoom(std::pow(1.2F, notches), inPicture(event->position()));
    cameraMoved();
}

void SceneCanvas::keyPressEvent(QKeyEvent* event) {
    if (still_) {
        event->ignore();
        return;
    }
    const QPointF middle = QRectF(pictureArea(size(), font())).center();
    const auto nudge = [&](double x, double y) {
        constexpr double pixels = 15;
        if (event->modifiers().testFlag(Qt::ShiftModifier)) {
            camera_.pan(pixels * QPointF(x, y));
        } else {
            camera_.turn(pixels * QPointF(x, y));
        }
        cameraMoved();
    };
    switch (event->key()) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        nudge(event->key() == Qt::Key_Left ? -1 : 1, 0);
        break;
    case Qt::Key_Up:
    case Qt::Key_Down:
        nudge(0, event->key() == Qt::Key_Up ? -1 : 1);
        break;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
    case Qt::Key_Minus:
        camera_.zoom(event->key() == Qt::Key_Minus ? 0.8F : 1.25F, inPicture(middle));
        cameraMoved();
        break;
    case Qt::Key_Home:
        resetCamera();
        break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        selectAt(middle);
        break;
    case Qt::Key_Escape:
        select({});
        emit picked();
        break;
    default:
        QWidget::keyPressEvent(event);
    }
}

} // namespace depletion
