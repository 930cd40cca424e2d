#include "ui/scene/scene_view.h"

#include "ui/scene/scene_canvas.h"
#include "ui/theme/rich_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QMenu>
#include <QSlider>
#include <QSurfaceFormat>
#include <QToolButton>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

constexpr int zAxis = 2;
/// The last entry of the list of directions, after the three axes.
constexpr int facingViewer = 3;

QVector3D axisDirection(int axis) {
    QVector3D direction;
    direction[axis] = 1;
    return direction;
}

} // namespace

/// The tool bar, and the cut that it describes.
class SceneView::Parts {
public:
    explicit Parts(SceneView* view)
        : view_(view), tools_(new QWidget(view)), row_(new QHBoxLayout(tools_)), canvas_(new SceneCanvas(view)) {
        connect(canvas_, &SceneCanvas::openGlMissing, view, [this] { showMessage(); });
        row_->setContentsMargins(6, 2, 4, 2);
        row_->setSpacing(3);
        addCutTools();
        row_->addStretch(1);
        addCameraTools();

        auto* column = new QVBoxLayout(view);
        column->setContentsMargins(0, 0, 0, 0);
        column->setSpacing(0);
        column->addWidget(tools_);
        column->addWidget(canvas_, 1);
        applyCut();
    }

    SceneCanvas& canvas() { return *canvas_; }

    void cutThrough(const QVector3D& point) {
        offset_ = QVector3D::dotProduct(normal_, point);
        anchor_ = point;
        applyCut();
    }
    void faceOn(const QVector3D& point, const QVector3D& direction) {
        normal_ = direction;
        direction_->setCurrentIndex(facingViewer);
        cutThrough(point);
        canvas_->lookFrom(direction);
    }
    void setToolsShown(bool shown) { tools_->setVisible(shown && !canvas_->isHidden()); }
    void setCutOn(bool on) { cut_->setChecked(on); }

    void applyCut() {
        const bool on = cut_->isChecked();
        const Scene* scene = canvas_->scene();
        if (scene) {
            const auto steps = [&](float offset) { return static_cast<int>(std::lround(offset / sliderStep())); };
            const auto along = [&](const QVector3D& corner) { return QVector3D::dotProduct(normal_, corner); };
            const auto [low, high] = std::ranges::minmax(boxCorners(*scene), {}, along);
            offset_ = std::clamp(offset_, along(low), along(high));
            const QSignalBlocker blocker(position_);
            position_->setRange(steps(along(low)), steps(along(high)));
            position_->setValue(steps(offset_));
        }
        const std::string unit = scene ? scene->unit : Scene().unit;
        readout_->setText(unit.empty() ? numberText(offset_, 'g', 4)
                                       : numberText(offset_, 'f', 2) + richText(" " + unit));
        for (QWidget* widget : std::initializer_list<QWidget*>{direction_, position_, readout_}) {
            widget->setEnabled(on);
        }
        canvas_->setCut(on ? std::optional(Plane{normal_, offset_}) : std::nullopt);
    }

private:
    float sliderStep() const {
        const Scene* scene = canvas_->scene();
        return scene && scene->inspected ? (toVector(scene->boxHigh) - toVector(scene->boxLow)).length() / 1000 : 0.01F;
    }

    template <class Control>
    Control* add(const QString& name, const QString& tip, int stretch = 0) {
        auto* control = new Control(tools_);
        control->setAccessibleName(name);
        control->setToolTip(tip);
        control->setFocusPolicy(Qt::TabFocus);
        row_->addWidget(control, stretch);
        return control;
    }

    QToolButton* addButton(const QString& text, const QString& name, const QString& tip) {
        auto* button = add<QToolButton>(name, tip);
        button->setText(text);
        button->setAutoRaise(true);
        return button;
    }

    void addCutTools() {
        cut_ = add<QCheckBox>(tr("Cut"), tr("Cut the box open. The part nearer to you is taken away."));
        cut_->setText(tr("Cut"));
        cut_->setChecked(true);
        connect(cut_, &QCheckBox::toggled, view_, [this] { applyCut(); });

        direction_ = add<QComboBox>(tr("Cut direction"), tr("The axis across which the box is cut. "
                                                            "“view” turns the cut to face you as you look now."));
        direction_->addItems({"x", "y", "z", tr("view")});
        direction_->setCurrentIndex(zAxis);
        connect(direction_, &QComboBox::activated, view_, [this](int index) { turnCut(index); });

        position_ = add<QSlider>(tr("Cut position"), tr("Where the cut lies. In a run, 0 is the centre of A."), 3);
        position_->setOrientation(Qt::Horizontal);
        position_->setRange(-100, 100);
        position_->setMinimumWidth(40);
        position_->setMaximumWidth(220);
        connect(position_, &QSlider::valueChanged, view_, [this](int steps) {
            offset_ = sliderStep() * static_cast<float>(steps);
            applyCut();
        });

        readout_ = new QLabel(tools_);
        readout_->setTextFormat(Qt::RichText);
        readout_->setMinimumWidth(qCeil(richTextSize(richText("−0.00 σ_b"), view_->font()).width()));
        row_->addWidget(readout_);
    }

    void addCameraTools() {
        for (int axis = 0; axis < 3; ++axis) {
            const QString letter(QChar("xyz"[axis]));
            connect(addButton(letter, tr("View along %1").arg(letter), tr("Look along the %1 axis").arg(letter)),
                    &QToolButton::clicked, view_, [this, axis] { canvas_->lookFrom(axisDirection(axis)); });
        }
        auto* whole = addButton(tr("Whole Box"), tr("Whole box"),
                                tr("Show the whole box, or else the big spheres and what is near"));
        whole->setObjectName("wholeBox");
        whole->setCheckable(true);
        connect(whole, &QToolButton::toggled, canvas_, &SceneCanvas::frameWholeBox);
        addViewMenu();
        connect(addButton(tr("Reset"), tr("Reset camera"), tr("Reset the camera (Home)")), &QToolButton::clicked,
                canvas_, &SceneCanvas::resetCamera);
    }

    void addViewMenu() {
        auto* button =
            addButton(tr("Show"), tr("What the scene shows"), tr("Perspective, the caption and the highlights"));
        auto* menu = new QMenu(button);
        button->setMenu(menu);
        button->setPopupMode(QToolButton::InstantPopup);
        const auto add = [menu](const char* name, const QString& text) {
            QAction* action = menu->addAction(text);
            action->setObjectName(name);
            action->setCheckable(true);
            return action;
        };
        connect(add("perspective", tr("&Perspective")), &QAction::toggled, canvas_, &SceneCanvas::setPerspective);
        QAction* caption = add("sceneCaption", tr("&Caption"));
        QAction* highlights = add("sceneHighlights", tr("&Highlights"));
        const auto follow = [=, this] {
            caption->setChecked(canvas_->trimmings().caption);
            highlights->setChecked(canvas_->trimmings().highlights);
        };
        follow();
        connect(canvas_, &SceneCanvas::trimmingsChanged, menu, follow);
        for (const QAction* action : {caption, highlights}) {
            connect(action, &QAction::triggered, canvas_,
                    [=, this] { canvas_->setTrimmings({caption->isChecked(), highlights->isChecked()}); });
        }
    }

    void turnCut(int index) {
        const QVector3D backward = canvas_->camera().backward();
        normal_ = index == facingViewer ? backward : axisDirection(index);
        cutThrough(anchor_);
        // A section that is seen nearly edge-on shows nothing.
        if (std::abs(QVector3D::dotProduct(normal_, backward)) < 0.5F) {
            canvas_->lookFrom(normal_ + 0.4F * backward);
        }
    }

    void showMessage() {
        auto* message = new QLabel(tr("The 3D view needs OpenGL 3.2, which this display does not offer.\n"
                                      "Runs, plots and tables work without it."));
        message->setAccessibleName(tr("No 3D view"));
        message->setAlignment(Qt::AlignCenter);
        message->setWordWrap(true);
        tools_->hide();
        canvas_->hide();
        view_->layout()->addWidget(message);
    }

    SceneView* view_;
    QWidget* tools_;
    QHBoxLayout* row_;
    SceneCanvas* canvas_;
    QCheckBox* cut_ = nullptr;
    QComboBox* direction_ = nullptr;
    QSlider* position_ = nullptr;
    QLabel* readout_ = nullptr;
    QVector3D normal_ = axisDirection(zAxis);
    float offset_ = 0;
    QVector3D anchor_; ///< a cut that is turned goes through it
};

void SceneView::requestOpenGlFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 2);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QSurfaceFormat::setDefaultFormat(format);
}

SceneView::SceneView() : parts_(std::make_unique<Parts>(this)) {}

SceneView::~SceneView() = default;

void SceneView::setScene(const Scene& scene, const QString& caption) {
    parts_->canvas().setScene(scene, caption);
    // The slider spans the box.
    parts_->applyCut();
}

void SceneView::resetCamera() {
    parts_->canvas().resetCamera();
}

void SceneView::cutThrough(const QVector3D& point) {
    parts_->cutThrough(point);
}

void SceneView::faceOn(const QVector3D& point, const QVector3D& direction) {
    parts_->faceOn(point, direction);
}

void SceneView::setCutOn(bool on) {
    parts_->setCutOn(on);
}

void SceneView::setToolsShown(bool shown) {
    parts_->setToolsShown(shown);
}

QImage SceneView::picture() {
    return parts_->canvas().picture();
}

SceneCanvas& SceneView::canvas() {
    return parts_->canvas();
}

} // namespace depletion
