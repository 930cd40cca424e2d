#include "ui/scene/scene_canvas.h"

#include "ui/scene/overlay.h"

#include <QApplication>
#include <QEvent>
#include <QPainter>
#include <QTextDocumentFragment>
#include <QtMath>

#include <algorithm>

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

Scene withoutHighlights(Scene scene) {
    for (Scene::SmallSphere& sphere : scene.smallSpheres) {
        sphere.overlapping = sphere.marked = false;
    }
    for (Scene::Detail& detail : scene.details) {
        detail.tone = detail.tone == Scene::Tone::big ? detail.tone : Scene::Tone::plain;
    }
    scene.overlapCount.reset();
    scene.markLabel.clear();
    scene.marks.clear();
    scene.keys.clear();
    scene.faded = false;
    return scene;
}

} // namespace

SceneCanvas::SceneCanvas(QWidget* parent) : QWidget(parent) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(240, 160);
    setAccessibleName(tr("Configuration in 3D"));
    setStatusTip(tr("Drag or press the arrow keys to turn, with Shift to move. Scroll or press + and − to zoom. "
                    "Click a sphere, or press Enter, for its data."));
    camera_.lookFrom(homeDirection);
    rest_.setSingleShot(true);
    connect(&rest_, &QTimer::timeout, this, &SceneCanvas::startFrame);
}

void SceneCanvas::setScene(const Scene& scene, const QString& caption) {
    if (!hasBox(scene)) {
        return;
    }
    const bool newBox = !scene_ || !sameBox(*scene_, scene);
    action_ = actionIn(scene, newBox || scene.boxLow != scene_->boxLow ? std::nullopt : action_);
    given_ = std::make_shared<const Scene>(scene);
    scene_ = trimmings_.highlights ? given_ : std::make_shared<const Scene>(withoutHighlights(scene));
    caption_ = caption;
    if (newBox) {
        framing_ = true;
        select({});
    }
    fitCamera();
    request(newBox || scene.inspected || still_ ? Need::now : Need::whenRested);
}

void SceneCanvas::setTrimmings(const Trimmings& trimmings) {
    trimmings_ = trimmings;
    if (const std::shared_ptr<const Scene> given = given_) {
        setScene(*given, caption_);
        request(Need::now);
    }
    emit trimmingsChanged();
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

void SceneCanvas::frameWholeBox(bool whole) {
    wholeBox_ = whole;
    framing_ = true;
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

void SceneCanvas::rollToFit() {
    Camera turned = camera_;
    for (int degrees = -75; degrees <= 90; degrees += 15) {
        turned.roll = static_cast<float>(degrees);
        frameScene(turned);
        camera_ = turned.pixelSize < 0.97F * camera_.pixelSize ? turned : camera_;
    }
    request(Need::now);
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

QPointF SceneCanvas::pixelOf(const QVector3D& point) const {
    return camera_.project(point) + pictureArea(size(), font()).topLeft();
}

QImage SceneCanvas::picture() {
    if (!scene_) {
        return {};
    }
    fitCamera();
    return paint(shot(), size(), font(), selection_ ? std::optional(followed(*selection_, *scene_)) : std::nullopt);
}

QImage SceneCanvas::picture(const QSize& pixels, const QPalette& palette, std::optional<double> scale) {
    if (!scene_) {
        return {};
    }
    // Laid out as a small view, so that the lettering is large on a slide.
    const double ratio = scale.value_or(std::min(pixels.width() / 600.0, pixels.height() / 450.0));
    const QSize view(qCeil(pixels.width() / ratio), qCeil(pixels.height() / ratio));
    Camera camera = camera_;
    camera.picture = pictureArea(view, QApplication::font()).size();
    camera.pixelSize *= static_cast<float>(camera_.picture.height() / camera.picture.height());
    frameScene(camera);
    QImage image =
        paint({scene_, shot().caption, camera, cut_, Colours(palette), ratio}, view, QApplication::font(), {});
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
    const bool impossible = frame_ && frame_->image.isNull() && !scene_->flat;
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
        emit openGlMissing();
    }
    update();
    emit frameShown();
}

Shot SceneCanvas::shot() const {
    return {scene_, trimmings_.caption ? caption_ : QString(), camera_, cut_, Colours(palette()), devicePixelRatio()};
}

void SceneCanvas::fitCamera() {
    camera_.picture = pictureArea(size(), font()).size();
    frameScene(camera_);
}

void SceneCanvas::frameScene(Camera& camera) const {
    if (framing_ && scene_) {
        aimAt(camera, *scene_, action_, wholeBox_);
    }
}

void SceneCanvas::cameraMoved() {
    framing_ = false;
    request(Need::now);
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
                         frame_ ? tr("This picture needs OpenGL 3.2, which this display does not offer.")
                                : tr("Filling the box…"));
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

} // namespace depletion
