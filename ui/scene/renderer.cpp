#include "ui/scene/renderer.h"

#include "ui/scene/ball_shaders.h"
#include "ui/scene/flat_picture.h"
#include "ui/scene/marks.h"

#include <QElapsedTimer>
#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLFunctions>
#include <QThread>
#include <QtMath>

#include <vtkActor.h>
#include <vtkCamera.h>
#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkGenericOpenGLRenderWindow.h>
#include <vtkObjectFactory.h>
#include <vtkOpenGLFramebufferObject.h>
#include <vtkOpenGLPolyDataMapper.h>
#include <vtkOpenGLState.h>
#include <vtkOpenGLVertexBufferObject.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkRenderer.h>
#include <vtkShaderProperty.h>
#include <vtkUniforms.h>
#include <vtkVersionMacros.h>

namespace depletion {
namespace {

QVector3D rgbOf(const QColor& colour) {
    return {colour.redF(), colour.greenF(), colour.blueF()};
}

std::array<float, 4> toArray(const QVector3D& vector, float last = 0) {
    return {vector.x(), vector.y(), vector.z(), last};
}

QColor colourOf(const Ball& ball, const Scene& scene, const Colours& colours) {
    if (ball.isSmall() && scene.inspected) {
        const Scene::Detail& detail = scene.details[ball.index];
        const double fading = scene.faded && detail.tone == Scene::Tone::plain ? 0.6 : 0;
        return mixed(colourOf(detail.tone, colours, detail.rank), colours.background,
                     detail.image ? 0.45 + fading / 2 : fading);
    }
    switch (ball.kind) {
    case Ball::Kind::small:
        return colourOf(scene, scene.smallSpheres[ball.index], colours);
    case Ball::Kind::overlapping:
        return colours.overlapping;
    case Ball::Kind::marked:
        return colours.marked;
    default:
        return colourOf(scene.bodies[ball.index], colours);
    }
}

/// For each ball, a square that covers it as the camera sees it.
vtkSmartPointer<vtkPolyData> squaresFor(std::span<const Ball> balls, const Shot& shot) {
    const auto cornerCount = 4 * static_cast<vtkIdType>(balls.size());
    const auto attribute = [cornerCount](const char* name, int components) {
        auto array = vtkSmartPointer<vtkFloatArray>::New();
        array->SetName(name);
        array->SetNumberOfComponents(components);
        array->SetNumberOfTuples(cornerCount);
        return array;
    };
    const auto positions = attribute("position", 3);
    const auto spheres = attribute("sphereIn", 4);
    const auto paints = attribute("paintIn", 4);
    vtkNew<vtkCellArray> triangles;
    triangles->AllocateExact(cornerCount / 2, 3 * cornerCount / 2);

    const Camera& camera = shot.camera;
    const QVector3D eye = camera.eye();
    const QVector3D cameraRight = camera.right();
    const QVector3D cameraUp = camera.up();
    vtkIdType next = 0;
    for (const Ball& ball : balls) {
        // Room for the soft edge, and for the half of a probe's ring that lies outside it.
        float reach = ball.radius + (ball.isProbe() ? 8 : 0.5F) * camera.pixelSize;
        QVector3D right = cameraRight;
        QVector3D up = cameraUp;
        if (camera.perspective) {
            // Square to the line of sight, and as wide as the cone from the eye that touches the ball.
            const QVector3D toEye = eye - ball.centre;
            right = QVector3D::normal(cameraUp, toEye);
            up = QVector3D::normal(toEye, right);
            reach /= std::sqrt(std::max(1 - reach * reach / toEye.lengthSquared(), 0.1F));
        }
        triangles->InsertNextCell({next, next + 1, next + 2});
        triangles->InsertNextCell({next, next + 2, next + 3});
        const auto sphere = toArray(ball.centre, ball.radius);
        const auto paint = toArray(rgbOf(colourOf(ball, *shot.scene, shot.colours)), ball.depth);
        for (const QVector3D& corner : {-right - up, right - up, right + up, up - right}) {
            positions->SetTypedTuple(next, toArray(ball.centre + reach * corner).data());
            spheres->SetTypedTuple(next, sphere.data());
            paints->SetTypedTuple(next++, paint.data());
        }
    }

    vtkNew<vtkPoints> points;
    points->SetData(positions);
    auto squares = vtkSmartPointer<vtkPolyData>::New();
    squares->SetPoints(points);
    squares->SetPolys(triangles);
    squares->GetPointData()->AddArray(spheres);
    squares->GetPointData()->AddArray(paints);
    return squares;
}

} // namespace

/// The balls that share a fragment shader.
class BallLayer {
public:
    BallLayer(vtkRenderer& renderer, const char* shading) {
        for (const char* name : {"sphereIn", "paintIn"}) {
            mapper_->MapDataArrayToVertexAttribute(name, name, vtkDataObject::FIELD_ASSOCIATION_POINTS);
        }
        // The shaders compare corners with centres, so both must stay in σb.
        mapper_->SetVBOShiftScaleMethod(vtkOpenGLVertexBufferObject::DISABLE_SHIFT_SCALE);
        actor_->SetMapper(mapper_);
        actor_->GetShaderProperty()->SetVertexShaderCode(ballVertexShader);
        actor_->GetShaderProperty()->SetFragmentShaderCode((std::string(rayTracing) + shading).c_str());
        renderer.AddActor(actor_);
    }

    void show(std::span<const Ball> balls, const Shot& shot, const Section& section) {
        actor_->SetVisibility(balls.empty() ? 0 : 1);
        if (balls.empty()) {
            return;
        }
        mapper_->SetInputData(squaresFor(balls, shot));

        const Camera& camera = shot.camera;
        const auto ratio = static_cast<float>(shot.pixelRatio);
        const Plane cut = section.cut.value_or(Plane{camera.backward(), 1e5F * camera.distance});
        const QVector3D light = (camera.backward() + 0.6F * camera.up() - 0.45F * camera.right()).normalized();
        const bool solidProbe = balls.back().kind == Ball::Kind::sphereProbe;
        // In pixels, and thin enough to show the spheres that cross it.
        const float thickness = std::min(0.04F * balls.back().radius, 0.16F * shot.scene->smallDiameter);
        const float wall = std::clamp(thickness / camera.pixelSize, 1.5F, 7.F);

        vtkUniforms* uniforms = actor_->GetShaderProperty()->GetFragmentCustomUniforms();
        // In homogeneous coordinates: an orthographic camera's eye is at infinity.
        uniforms->SetUniform4f("eye",
                               (camera.perspective ? toArray(camera.eye(), 1) : toArray(camera.backward())).data());
        uniforms->SetUniform4f("cut", toArray(cut.normal, cut.offset).data());
        uniforms->SetUniform3f("light", toArray(light).data());
        uniforms->SetUniform3f("haze", toArray(rgbOf(shot.colours.background)).data());
        uniforms->SetUniformf("visibility", section.visibility);
        // Even the nearest surfaces are a little hazy, which lets the caps stand out.
        uniforms->SetUniformf("nearClarity", section.cut ? 0.75F : 1);
        uniforms->SetUniformf("pixelSize", camera.pixelSize / ratio);
        uniforms->SetUniformf("rimWidth", ratio);
        uniforms->SetUniformf("ringWidth", ratio * (solidProbe ? wall / 2 : wall));
        uniforms->SetUniformf("capOpacity", solidProbe ? 0.15F : 0);
        // A probe that has no effect yet must still be seen.
        const auto& big = shot.scene->bodies;
        uniforms->SetUniformf("firmness", big.empty() ? 1 : std::lerp(0.2F, 1.F, big.back().opacity.value_or(1)));
    }

private:
    vtkNew<vtkOpenGLPolyDataMapper> mapper_;
    vtkNew<vtkActor> actor_;
};

/// Draws in Qt's current context, of whichever window system. That is known to have OpenGL 3.2.
class ContextWindow : public vtkGenericOpenGLRenderWindow {
public:
    static ContextWindow* New() { VTK_STANDARD_NEW_BODY(ContextWindow); } // NOLINT(readability-identifier-naming)

    /// VTK would ask the context's own buffer, and under Wayland it has none.
    int GetColorBufferSizes(int* bits) override {
        std::ranges::fill(std::span(bits, 4), 8);
        return 32;
    }

    void OpenGLInitContext() override {
#if VTK_MAJOR_VERSION == 9 && VTK_MINOR_VERSION < 4
        // GLEW loads OpenGL, and then reports a failure if there is no GLX, as under Wayland.
        GlobalWarningDisplayOff();
        vtkGenericOpenGLRenderWindow::OpenGLInitContext();
        GlobalWarningDisplayOn();
        Initialized = true;
#else
        SetOpenGLSymbolLoader(
            [](void*, const char* name) { return QOpenGLContext::currentContext()->getProcAddress(name); }, nullptr);
        vtkGenericOpenGLRenderWindow::OpenGLInitContext();
#endif
    }
};

/// VTK's objects. They live and die with the OpenGL context current.
class VtkPipeline {
public:
    VtkPipeline() {
        window_->SetReadyForRendering(true);
        window_->SetIsCurrent(true);
        window_->SetOwnContext(0);
        window_->SetFrameBlitModeToNoBlit();
        window_->SetMultiSamples(0);
        // The picture is read from where it is drawn, which saves a copy.
        window_->SwapBuffersOff();
        window_->AddRenderer(renderer_);
        window_->OpenGLInit();
        renderer_->SetBackgroundAlpha(1);
    }
    ~VtkPipeline() { window_->Finalize(); }
    VtkPipeline(const VtkPipeline&) = delete;
    VtkPipeline& operator=(const VtkPipeline&) = delete;

    QImage draw(const Shot& shot, const Section& section, QOpenGLFunctions& gl) {
        const QSize size = (shot.camera.picture * shot.pixelRatio).toSize();
        const auto firstProbe = std::ranges::find_if(section.balls, &Ball::isProbe);
        farWalls_.show({firstProbe, section.balls.end()}, shot, section);
        solids_.show({section.balls.begin(), firstProbe}, shot, section);
        probes_.show({firstProbe, section.balls.end()}, shot, section);
        aim(shot.camera);
        const QColor& background = shot.colours.background;
        renderer_->SetBackground(background.redF(), background.greenF(), background.blueF());
        window_->SetSize(size.width(), size.height());
        window_->GetState()->vtkglDepthFunc(GL_LEQUAL);
        window_->Render();

        QImage image(size, QImage::Format_RGBX8888);
        window_->GetState()->PushReadFramebufferBinding();
        window_->GetRenderFramebuffer()->Bind(GL_READ_FRAMEBUFFER);
        window_->GetRenderFramebuffer()->ActivateReadBuffer(0);
        gl.glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, GL_UNSIGNED_BYTE, image.bits());
        window_->GetState()->PopReadFramebufferBinding();
        image.mirror();
        image.convertTo(QImage::Format_RGB32);
        image.setDevicePixelRatio(shot.pixelRatio);
        return image;
    }

private:
    void aim(const Camera& camera) {
        const double halfHeight = camera.pixelSize * camera.picture.height() / 2;
        const QVector3D eye = camera.eye();
        const QVector3D up = camera.up();
        vtkCamera* target = renderer_->GetActiveCamera();
        target->SetPosition(eye.x(), eye.y(), eye.z());
        target->SetFocalPoint(camera.focus.x(), camera.focus.y(), camera.focus.z());
        target->SetViewUp(up.x(), up.y(), up.z());
        target->SetParallelProjection(camera.perspective ? 0 : 1);
        target->SetParallelScale(halfHeight);
        target->SetViewAngle(2 * qRadiansToDegrees(std::atan(halfHeight / camera.distance)));
        target->SetClippingRange(0.1 * camera.distance, 3 * camera.distance);
    }

    vtkNew<ContextWindow> window_;
    vtkNew<vtkRenderer> renderer_;
    // In drawing order.
    BallLayer farWalls_{*renderer_, farWallShading};
    BallLayer solids_{*renderer_, solidShading};
    BallLayer probes_{*renderer_, probeShading};
};

class Renderer::Worker {
public:
    Worker() {
        // Qt allows a surface to be made only on the GUI thread.
        surface_.create();
        thread_.setObjectName("scene");
        inbox_.moveToThread(&thread_);
        thread_.start();
    }
    ~Worker() {
        post([this] {
            pipeline_.reset();
            context_.reset();
            thread_.quit();
        });
        thread_.wait();
    }
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;

    void post(std::function<void()> job, Qt::ConnectionType type = Qt::QueuedConnection) {
        QMetaObject::invokeMethod(&inbox_, std::move(job), type);
    }

    /// Only within a posted job.
    Frame render(const Shot& shot) {
        if (shot.scene->flat) {
            return {shot, sectionOf(*shot.scene, shot.cut, shot.camera), flatPicture(shot)};
        }
        const bool first = !context_;
        if (first) {
            context_ = std::make_unique<QOpenGLContext>();
            if (context_->create() && !context_->isOpenGLES() && context_->format().version() >= qMakePair(3, 2) &&
                context_->makeCurrent(&surface_)) {
                pipeline_ = std::make_unique<VtkPipeline>();
            }
        }
        QElapsedTimer clock;
        clock.start();
        Frame frame{.shot = shot, .section = {}, .image = {}};
        if (pipeline_) {
            frame.section = sectionOf(*shot.scene, shot.cut, shot.camera);
            frame.image = pipeline_->draw(shot, frame.section, *context_->functions());
        }
        // The first frame compiles the shaders, and says nothing about the next.
        frame.seconds = first ? 0 : 1e-9 * static_cast<double>(clock.nsecsElapsed());
        return frame;
    }

private:
    QOffscreenSurface surface_;
    QThread thread_;
    QObject inbox_;
    std::unique_ptr<QOpenGLContext> context_;
    std::unique_ptr<VtkPipeline> pipeline_;
};

Renderer::Renderer() : worker_(std::make_unique<Worker>()) {}

Renderer::~Renderer() = default;

void Renderer::start(Shot shot, QObject* receiver, std::function<void(Frame)> done) {
    worker_->post([worker = worker_.get(), shot = std::move(shot), receiver, done = std::move(done)] {
        QMetaObject::invokeMethod(receiver, [done, frame = worker->render(shot)]() mutable { done(std::move(frame)); });
    });
}

Frame Renderer::render(const Shot& shot) {
    std::optional<Frame> frame;
    worker_->post([&] { frame = worker_->render(shot); }, Qt::BlockingQueuedConnection);
    return std::move(*frame);
}

} // namespace depletion
