#include "ui/pages/playground/playground_page.h"

#include "engine/settings/resolve.h"
#include "ui/pages/dial.h"
#include "ui/pages/playground/playground_plots.h"
#include "ui/pages/playground/playground_text.h"
#include "ui/scene/scene_canvas.h"
#include "ui/session/theory_shelf.h"
#include "ui/session/workspace.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QKeyEvent>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSlider>

#include <QComboBox>
#include <fmt/format.h>

namespace depletion {
namespace {

constexpr double gapStep = 0.025; ///< σs

struct Partner {
    const char* title;
    Geometry geometry;
    double sizeA;
};

constexpr std::array<Partner, 4> partners{{
    {"Equal A", Geometry::pair, 1},
    {"Small A", Geometry::pair, PlaygroundControls::smallestA},
    {"Large A", Geometry::pair, PlaygroundControls::largestA},
    {"Wall", Geometry::wall, 1},
}};

/// The index of the one that describes it.
int partnerOf(const System& system) {
    if (system.atWall() || system.twins()) {
        return system.atWall() ? 3 : 0;
    }
    return system.sizeA < 1 ? 1 : 2;
}

struct Scenario {
    const char* name;
    const char* title;
    PlaygroundControls controls;
};

const std::array<Scenario, 5> scenarios{{
    {"classroom", "The classroom preset", {}},
    {"lens", "The lens: ideal depletants", {{0.3, {0.3, Depletant::ideal}}, 1.09}},
    {"layers", "Layers: a time average of hard ones", {{0.25, {0.33}}, 1.225, false, true}},
    {"sticky", "Sticky: B is free, and bound most of the time", {{0.1, {0.3, Depletant::ideal}}, 1.2, true}},
    {"wall", "A wall: the lens is twice as large", {{0.3, {0.25}, Geometry::wall}, 0.59}},
}};

} // namespace

PlaygroundPage::PlaygroundPage(Workspace& workspace, TheoryShelf& theories)
    : workspace_(workspace), theories_(theories), centre_(new QWidget), canvas_(new SceneCanvas(centre_)),
      readout_(makeReadout("playgroundReadout", 2)), plots_(new PlaygroundPlots),
      depletant_(new DepletantSwitch("playground")), release_(new QPushButton),
      averaged_(new QCheckBox(tr("Time average"))), fast_(new QCheckBox(tr("Fast forward"))),
      measure_(new QPushButton(tr("Measure W"))) {
    canvas_->setObjectName("playgroundScene");
    canvas_->setAccessibleName(tr("Playground. The left and right arrow keys move B, and the space bar releases it."));
    canvas_->setStill();
    centre_->setFocusProxy(canvas_);
    canvas_->installEventFilter(this);

    layOutPage(*centre_, canvas_, readout_, {makeDials(), makeButtons()});

    // After a click on one of these, the keys still move B.
    for (QAbstractButton* button : centre_->findChildren<QAbstractButton*>()) {
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QAbstractButton::pressed, this, [this, button] {
            if (!button->hasFocus()) {
                canvas_->setFocus();
            }
        });
    }
    connect(canvas_, &SceneCanvas::probeDragged, this,
            [this](const QVector3D& centre) { holdAt(session_.controls().system.gap(centre.x())); });
    connect(&session_, &PlaygroundSession::viewReady, this, &PlaygroundPage::showView);
    connect(&session_, &PlaygroundSession::failed, this, &Page::failed);
    showControls();
}

QLayout* PlaygroundPage::makeDials() {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(2);
    gap_ = new Dial(*grid, "playgroundGap", "Gap", {0, PlaygroundControls::widestGap, gapStep}, "σ_s");
    q_ = new Dial(*grid, "playgroundQ", "Size ratio q", {PlaygroundControls::leastQ, 1, 0.01});
    eta_ = new Dial(*grid, "playgroundEta", "Packing fraction η", {0, PlaygroundControls::mostEta, 0.01});
    gap_->slider().setToolTip(tr("Between the surfaces of A and B, in small diameters"));
    q_->slider().setToolTip(tr("The diameter of a small sphere over that of a big one"));
    eta_->slider().setToolTip(tr("The share of the reservoir that the small spheres fill"));
    connect(gap_, &Dial::moved, this, &PlaygroundPage::holdAt);
    connect(q_, &Dial::moved, this, [this](double q) {
        changeBodies([q](System& system) {
            system.q = q;
            system.sizeA = system.atWall() ? 1 : std::max(system.sizeA, q);
        });
    });
    connect(eta_, &Dial::moved, this,
            [this](double eta) { change([eta](PlaygroundControls& controls) { controls.system.solvent.eta = eta; }); });
    return grid;
}

QLayout* PlaygroundPage::makeButtons() {
    release_->setObjectName("release");
    averaged_->setObjectName("averaged");
    averaged_->setToolTip(tr("Show the mean density of the small spheres, in place of the spheres"));
    fast_->setObjectName("fastForward");
    fast_->setToolTip(tr("Move B as fast as the computer can, to fill the histogram"));
    measure_->setObjectName("measure");
    measure_->setToolTip(tr("Start a run in this fluid. Its points take the place of theory."));
    presets_ = makePresets();
    partner_ = makePartners();
    connect(depletant_, &DepletantSwitch::switched, this, [this](Depletant depletant) {
        change([depletant](PlaygroundControls& controls) { controls.system.solvent.depletant = depletant; });
    });
    connect(release_, &QPushButton::clicked, this, [this] {
        if (session_.controls().released) {
            holdAt(gap());
        } else {
            change([](PlaygroundControls& controls) { controls.released = true; });
        }
    });
    connect(averaged_, &QCheckBox::clicked, this,
            [this](bool on) { change([on](PlaygroundControls& controls) { controls.averaged = on; }); });
    connect(fast_, &QCheckBox::toggled, &session_, &PlaygroundSession::setFastForward);
    connect(measure_, &QPushButton::clicked, this, [this] {
        const System& system = session_.controls().system;
        const double strength = system.effectiveRadius() / system.exclusionRadius();
        emit runWanted(
            overridden(valuesOf(system), {{"error", std::max(0.04, strength * system.solvent.eta * 0.06 / system.q)},
                                          {"seconds", 600.0}}));
    });

    auto* row = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{partner_, depletant_, release_, averaged_, fast_}) {
        row->addWidget(widget);
    }
    row->addStretch(1);
    row->addWidget(presets_);
    row->addWidget(measure_);
    return row;
}

QComboBox* PlaygroundPage::makePartners() {
    auto* box = new QComboBox;
    box->setObjectName("playgroundPartner");
    box->setAccessibleName(tr("What A is"));
    box->setToolTip(tr("What B meets"));
    box->setFocusPolicy(Qt::TabFocus);
    for (const Partner& partner : partners) {
        box->addItem(tr(partner.title));
    }
    connect(box, &QComboBox::activated, this, [this](int index) {
        changeBodies([&partner = partners.at(index)](System& system) {
            system.geometry = partner.geometry;
            system.sizeA = partner.sizeA;
            system.q = std::min(system.q, partner.sizeA);
        });
        canvas_->setFocus();
    });
    return box;
}

QPushButton* PlaygroundPage::makePresets() {
    auto* button = new QPushButton(tr("Try"));
    button->setObjectName("scenarios");
    button->setToolTip(tr("Ready-made states that are worth a look"));
    button->setMenu(new QMenu(button));
    for (const Scenario& scenario : scenarios) {
        button->menu()
            ->addAction(
                tr(scenario.title), this,
                [this, &scenario] { change([&](PlaygroundControls& controls) { controls = scenario.controls; }); })
            ->setObjectName(QString("scenario ") + scenario.name);
    }
    return button;
}

void PlaygroundPage::reset(const PlaygroundControls& controls, std::int64_t seed) {
    session_.reset(controls, seed);
    plots_->forgetForces();
    fast_->setChecked(false);
    showControls();
}

void PlaygroundPage::change(const std::function<void(PlaygroundControls&)>& edit) {
    PlaygroundControls controls = session_.controls();
    edit(controls);
    session_.setControls(controls);
    showControls();
}

void PlaygroundPage::changeBodies(const std::function<void(System&)>& edit) {
    change([&edit, kept = gap()](PlaygroundControls& controls) {
        edit(controls.system);
        controls.r = controls.system.separation(kept);
    });
}

void PlaygroundPage::holdAt(double gap) {
    change([gap](PlaygroundControls& controls) {
        controls.released = false;
        controls.r = controls.system.separation(std::round(gap / gapStep) * gapStep);
    });
}

double PlaygroundPage::gap() const {
    const PlaygroundControls& controls = session_.controls();
    const auto& view = session_.view();
    return controls.released && view ? view->controls.system.gap(view->r) : controls.system.gap(controls.r);
}

bool PlaygroundPage::eventFilter(QObject* /*watched*/, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const double step = static_cast<QKeyEvent*>(event)->modifiers().testFlag(Qt::ShiftModifier) ? gapStep : 0.1;
        holdAt(gap() + (key == Qt::Key_Left ? -step : step));
    } else if (key == Qt::Key_Space) {
        release_->click();
    }
    return key == Qt::Key_Left || key == Qt::Key_Right || key == Qt::Key_Space;
}

void PlaygroundPage::showControls() {
    const PlaygroundControls& controls = session_.controls();
    gap_->setValue(gap());
    q_->setValue(controls.system.q);
    eta_->setValue(controls.system.solvent.eta);
    partner_->setCurrentIndex(partnerOf(controls.system));
    depletant_->setDepletant(controls.system.solvent.depletant);
    release_->setText(controls.released ? tr("Hold B") : tr("Release B"));
    release_->setToolTip(controls.released ? tr("Hold B where it is, and measure the force (Space)")
                                           : tr("Let B move by itself, by cluster moves (Space)"));
    averaged_->setChecked(controls.averaged);
    averaged_->setVisible(!controls.released);
    fast_->setVisible(controls.released);
    theories_.at(controls.system); // so that it is ready with the first view
}

MeasuredCurve PlaygroundPage::measuredCurve(const System& system) const {
    MeasuredCurve best;
    for (const Session* session : workspace_.sessions()) {
        const Snapshot* snapshot = session->snapshot();
        if (snapshot != nullptr && snapshot->curve.system() == system &&
            snapshot->curve.gaps().size() >= best.gaps().size()) {
            best = snapshot->curve;
        }
    }
    return best;
}

void PlaygroundPage::showView() {
    const auto& view = session_.view();
    const System& system = view->controls.system;
    canvas_->setScene(view->scene, playgroundCaption(*view));
    readout_->setText(playgroundReadout(*view));
    if (!gap_->slider().isSliderDown()) {
        gap_->setValue(gap());
    }
    const Session* shown = workspace_.shown();
    const bool measuring = shown != nullptr && shown->running() && shown->settings().system == system;
    measure_->setEnabled(!measuring);
    measure_->setText(measuring ? tr("Measuring…") : tr("Measure W"));
    plots_->showView(view, {theories_.at(system), theories_.shown()}, measuredCurve(system));
    emit changed();
}

QWidget* PlaygroundPage::side() const {
    return plots_;
}

QSplitter& PlaygroundPage::plots() const {
    return *plots_;
}

QString PlaygroundPage::hint() const {
    return tr("Drag B, or press ← and →. The space bar releases it.");
}

void PlaygroundPage::setActive(bool active) {
    session_.setRunning(active);
}

void PlaygroundPage::setPresenting(bool presenting) {
    presets_->setVisible(!presenting);
    measure_->setVisible(!presenting);
}

Findings PlaygroundPage::findings() const {
    return {.playground = session_.view(), .theoriesAt = [this](const System& state) { return theories_.at(state); }};
}

std::optional<Handout> PlaygroundPage::handout() const {
    const auto& view = session_.view();
    if (!view) {
        return std::nullopt;
    }
    const System& system = view->controls.system;
    Handout handout{"Playground",
                    {},
                    "The force on B, wherever it was held in this fluid.",
                    {separationLabel(system), "gap / σ_s", "F σ_s / kT"}};
    for (const auto& [key, value] : overridden(valuesOf(system), {{"seed", session_.seed()}})) {
        handout.settings.push_back(fmt::format("{} = {}", key, formatSetting(value)));
    }
    for (const auto& [r, force] : plots_->forces()) {
        handout.rows.push_back({fmt::format("{:.4f}", r), fmt::format("{:.3f}", system.gap(r)), describe(force)});
    }
    return handout;
}

} // namespace depletion
