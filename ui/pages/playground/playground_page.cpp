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
#include <QComboBox>
#include <QKeyEvent>
#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QSlider>

#include <fmt/format.h>

namespace depletion {
namespace {

constexpr double gapStep = 0.025; ///< σs

struct Partner {
    const char* title;
    Geometry geometry;
    double sizeA;
};

constexpr std::array<Partner, 5> partners{{
    {QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Equal A"), Geometry::pair, 1},
    {QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Small A"), Geometry::pair, PlaygroundControls::smallestA},
    {QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Large A"), Geometry::pair, PlaygroundControls::largestA},
    {QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Wall"), Geometry::wall, 1},
    {QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Plates"), Geometry::plates, 1},
}};

/// The index of the one that describes it.
int partnerOf(const System& system) {
    if (system.plates()) {
        return 4;
    }
    if (system.atWall() || system.twins()) {
        return system.atWall() ? 3 : 0;
    }
    return system.sizeA < 1 ? 1 : 2;
}

/// That of a slider. At 0 there is none.
Potential coatingOf(const char* form, double energy) {
    return energy == 0 ? Potential() : Potential(formNamed(form), {energy, PlaygroundControls::coatingRange});
}

struct Scenario {
    const char* name;
    const char* title;
    PlaygroundControls controls;
    double stickiness = 0; ///< kT
};

const std::array<Scenario, 8> scenarios{{
    {"classroom", QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "The classroom preset"), {}},
    {"lens",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "The lens: ideal depletants"),
     {{0.3, {0.3, Potential::ofIdealSpheres()}}, 1.09}},
    {"layers",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Layers: a time average of hard ones"),
     {{0.25, {0.33}}, 1.225, Motion::held, true}},
    {"sticky",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Sticky: B is free, and bound most of the time"),
     {{0.2, {0.35, Potential::ofIdealSpheres()}}, 1.1, Motion::kicked}},
    {"wall",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "A wall: the lens is twice as large"),
     {{0.3, {0.25}, Geometry::wall}, 0.59}},
    {"plates",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Two plates: Asakura and Oosawa's own example"),
     {{PlaygroundControls::qOfPlates, {0.2, Potential::ofIdealSpheres()}, Geometry::plates}, 0.85}},
    {"halo",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "A halo: a sticky coating keeps the two apart"),
     {{0.5, {0.1}}, 1.375},
     1},
    {"bridges",
     QT_TRANSLATE_NOOP("depletion::PlaygroundPage", "Bridges: a few very sticky spheres bind them"),
     {{0.5, {0.01}}, 1.6},
     3},
}};

/// In σs. The force between plates changes fastest where a layer comes to fit.
constexpr std::array scannedGaps{0.25, 0.75, 1.1, 1.25, 1.4, 1.6, 1.8, 2.0, 2.2, 2.4, 2.6, 2.8, 3.0, 3.3, 3.6, 4.0};
/// A scan stays at each gap until the force is known to this share of the pressure. A narrow slit takes longest.
constexpr double scannedError = 0.03;

} // namespace

PlaygroundPage::PlaygroundPage(Workspace& workspace, TheoryShelf& theories)
    : workspace_(workspace), theories_(theories), centre_(new QWidget), canvas_(new SceneCanvas(centre_)),
      readout_(makeReadout("playgroundReadout", 2)), plots_(new PlaygroundPlots), partner_(makePartners()),
      depletant_(new DepletantSwitch("playground")),
      pause_(named<QPushButton>("pauseFlight", tr("Pause"), tr("Stop the picture, or let it go on (P)"))),
      release_(named<QPushButton>("release", {}, {})),
      averaged_(named<QCheckBox>("averaged", tr("Time average"),
                                 tr("Show the mean density of the small spheres, in place of the spheres"))),
      fast_(named<QCheckBox>("fastForward", tr("Fast forward"),
                             tr("Move B as fast as the computer can, to fill the histogram"))),
      clusters_(named<QCheckBox>("byClusters", tr("Clusters"),
                                 tr("Move B by the cluster algorithm of method IV, and not by the hits"))),
      solid_(
          named<QCheckBox>("solid", tr("3D"), tr("Show a cut through the spheres, in place of a thin slab of them"))),
      measure_(named<QPushButton>("measure", tr("Measure W"), {})) {
    canvas_->setObjectName("playgroundScene");
    canvas_->setAccessibleName(tr("Playground. The left and right arrow keys move B, and the space bar releases it."));
    canvas_->setStill();
    centre_->setFocusProxy(canvas_);
    canvas_->installEventFilter(this);

    layOutPage(*centre_, canvas_, {rowOf({readout_, makePresets(), measure_}), makeDials(), makeButtons()});
    connectMotion();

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
    auto* left = new QGridLayout;
    auto* right = new QGridLayout;
    gap_ = new Dial(*left, "playgroundGap", tr("Gap"), {0, PlaygroundControls::widestGap, gapStep}, "σ_s");
    speed_ = new Dial(*left, "playgroundSpeed", tr("Speed"), {0.05, 4, 0.05}, "×");
    q_ = new Dial(*right, "playgroundQ", tr("Size q"), {PlaygroundControls::leastQ, 1, 0.01});
    eta_ = new Dial(*right, "playgroundEta", tr("How many, η"), {0, PlaygroundControls::mostEta, 0.01});
    sticky_ = new Dial(*left, "playgroundSticky", tr("Sticky"), {0, PlaygroundControls::stickiest, 0.1}, "kT");
    charge_ = new Dial(*right, "playgroundCharge", tr("Charge"), {0, PlaygroundControls::mostCharge, 0.2}, "kT");
    sticky_->slider().setToolTip(tr("The depth of a well on A and B, a quarter of a small diameter wide"));
    charge_->slider().setToolTip(tr("A screened repulsion between a small sphere and A or B, at contact"));
    const auto coat = [this](const Potential& coating) {
        change([&coating](PlaygroundControls& controls) { controls.system.coating = coating; });
    };
    connect(sticky_, &Dial::moved, this, [coat](double depth) { coat(coatingOf("square-well", -depth)); });
    connect(charge_, &Dial::moved, this, [coat](double energy) { coat(coatingOf("yukawa", energy)); });
    speed_->setValue(1);
    speed_->slider().setToolTip(tr("From slow motion to four times the usual pace"));
    connect(speed_, &Dial::moved, this, &PlaygroundPage::applySpeed);
    gap_->slider().setToolTip(tr("Between the surfaces of A and B, in small diameters"));
    q_->slider().setToolTip(tr("The diameter of a small sphere over that of a big one"));
    eta_->slider().setToolTip(tr("The packing fraction: the share of the reservoir that the small spheres fill"));
    connect(gap_, &Dial::moved, this, &PlaygroundPage::holdAt);
    connect(q_, &Dial::moved, this, [this](double q) {
        changeBodies([q](System& system) {
            system.q = q;
            system.sizeA = system.atWall() ? 1 : std::max(system.sizeA, q);
        });
    });
    connect(eta_, &Dial::moved, this,
            [this](double eta) { change([eta](PlaygroundControls& controls) { controls.system.solvent.eta = eta; }); });
    return sideBySide(*left, *right);
}

QLayout* PlaygroundPage::makeButtons() {
    connect(depletant_, &DepletantSwitch::switched, this, [this](const Potential& depletant) {
        change([depletant](PlaygroundControls& controls) { controls.system.solvent.depletant = depletant; });
    });
    connect(averaged_, &QCheckBox::clicked, this,
            [this](bool on) { change([on](PlaygroundControls& controls) { controls.averaged = on; }); });
    connect(solid_, &QCheckBox::clicked, this,
            [this](bool on) { change([on](PlaygroundControls& controls) { controls.flat = !on; }); });
    connect(measure_, &QPushButton::clicked, this, &PlaygroundPage::measure);
    return rowOf({pause_, release_, averaged_, fast_, clusters_, solid_, nullptr, partner_, depletant_});
}

void PlaygroundPage::measure() {
    const System& system = session_.controls().system;
    if (system.plates()) {
        gapsToScan_ = gapsToScan_.empty() && system.solvent.eta > 0 ? scannedGaps : std::span<const double>();
        return;
    }
    const double strength = system.effectiveRadius() / system.exclusionRadius();
    emit runWanted(
        overridden(valuesOf(system),
                   {{"error", std::max(0.04, strength * system.solvent.eta * 0.06 / system.q)}, {"seconds", 600.0}}));
}

void PlaygroundPage::scanOn() {
    const System& system = session_.controls().system;
    const auto isKnown = [&](double gap) {
        return std::ranges::any_of(plots_->readings(), [&](const auto& reading) {
            return std::abs(system.gap(reading.first) - gap) < 1e-6 &&
                   reading.second.force.error <= scannedError * system.solvent.pressure();
        });
    };
    const std::span left(std::ranges::find_if_not(gapsToScan_, isKnown), gapsToScan_.end());
    if (!left.empty() && std::abs(gap() - left.front()) > 1e-6) {
        holdAt(left.front());
    }
    gapsToScan_ = left;
}

void PlaygroundPage::connectMotion() {
    pause_->setCheckable(true);
    connect(pause_, &QPushButton::toggled, this, &PlaygroundPage::applySpeed);
    connect(fast_, &QCheckBox::toggled, &session_, &PlaygroundSession::setFastForward);
    const auto setFree = [this](bool byClusters) {
        change([byClusters, kept = gap()](PlaygroundControls& controls) {
            controls.r = controls.system.separation(kept);
            controls.motion = byClusters ? Motion::clusters : Motion::kicked;
        });
    };
    connect(clusters_, &QCheckBox::clicked, this, setFree);
    connect(release_, &QPushButton::clicked, this,
            [this, setFree] { session_.controls().motion == Motion::held ? setFree(false) : holdAt(gap()); });
}

void PlaygroundPage::applySpeed() {
    session_.frames().setSpeed(pause_->isChecked() ? 0 : speed_->value());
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
            system.q = system.plates() ? PlaygroundControls::qOfPlates : std::min(system.q, partner.sizeA);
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
            ->addAction(tr(scenario.title), this,
                        [this, &scenario] {
                            PlaygroundControls controls = scenario.controls;
                            controls.system.coating = coatingOf("square-well", -scenario.stickiness);
                            goTo(controls, session_.seed());
                        })
            ->setObjectName(QString("scenario ") + scenario.name);
    }
    return button;
}

void PlaygroundPage::reset(const PlaygroundControls& controls, std::int64_t seed) {
    session_.reset(controls, seed);
    plots_->forgetReadings();
    goTo(controls, seed);
}

void PlaygroundPage::goTo(const PlaygroundControls& controls, std::int64_t seed) {
    if (seed != session_.seed()) {
        session_.reset(controls, seed);
        plots_->forgetReadings();
    }
    fast_->setChecked(false);
    pause_->setChecked(false);
    change([&](PlaygroundControls& changed) {
        changed = controls;
        changed.flat = !solid_->isChecked();
    });
}

void PlaygroundPage::change(const std::function<void(PlaygroundControls&)>& edit) {
    PlaygroundControls controls = session_.controls();
    edit(controls);
    if (controls.system.plates()) {
        controls.system.coating = {};
        controls.motion = Motion::held;
    }
    gapsToScan_ = {};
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
        controls.motion = Motion::held;
        controls.r = controls.system.separation(std::round(gap / gapStep) * gapStep);
    });
}

double PlaygroundPage::gap() const {
    const PlaygroundControls& controls = session_.controls();
    const auto& view = session_.view();
    return controls.motion != Motion::held && view ? view->controls.system.gap(view->r)
                                                   : controls.system.gap(controls.r);
}

bool PlaygroundPage::eventFilter(QObject* /*watched*/, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Left || key == Qt::Key_Right) {
        const double step = static_cast<QKeyEvent*>(event)->modifiers().testFlag(Qt::ShiftModifier) ? gapStep : 0.1;
        holdAt(gap() + (key == Qt::Key_Left ? -step : step));
    } else if (key == Qt::Key_Space) {
        release_->click();
    } else if (key == Qt::Key_P) {
        pause_->click();
    } else {
        return false;
    }
    return true;
}

void PlaygroundPage::showControls() {
    const PlaygroundControls& controls = session_.controls();
    gap_->setValue(gap());
    q_->setValue(controls.system.q);
    eta_->setValue(controls.system.solvent.eta);
    sticky_->setValue(std::max(0.0, -controls.system.coating.parameters().energy));
    charge_->setValue(std::max(0.0, controls.system.coating.parameters().energy));
    partner_->setCurrentIndex(partnerOf(controls.system));
    depletant_->setDepletant(controls.system.solvent.depletant);
    const bool held = controls.motion == Motion::held;
    release_->setText(held ? tr("Release B") : tr("Hold B"));
    release_->setToolTip(held ? tr("Let the small spheres kick B about (Space)")
                              : tr("Hold B where it is, and measure the force (Space)"));
    averaged_->setChecked(controls.averaged);
    const bool plates = controls.system.plates();
    for (Dial* dial : {q_, sticky_, charge_}) {
        dial->setEnabled(!plates);
    }
    release_->setEnabled(!plates);
    averaged_->setVisible(held && !plates);
    fast_->setVisible(!held);
    clusters_->setVisible(!held);
    clusters_->setChecked(controls.motion == Motion::clusters);
    measure_->setToolTip(plates ? tr("Move B from gap to gap, and measure the force at each")
                                : tr("Start a run in this fluid. Its points take the place of theory."));
    if (!plates) {
        theories_.at(controls.system); // so that it is ready with the first view
    }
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
    if (system.plates()) {
        plots_->showPlates(view, !theories_.shown().empty());
        if (view->controls == session_.controls()) {
            scanOn();
        }
        measure_->setText(gapsToScan_.empty() ? tr("Scan the Gap") : tr("Stop Scanning"));
    } else {
        measure_->setText(measuring ? tr("Measuring…") : tr("Measure W"));
        plots_->showView(view, {theories_.at(system), theories_.shown()}, measuredCurve(system));
    }
    emit changed();
}

QWidget* PlaygroundPage::side() const {
    return plots_;
}

QSplitter& PlaygroundPage::plots() const {
    return *plots_;
}

QString PlaygroundPage::hint() const {
    return tr("Drag B, or press ← and →. The space bar releases a sphere, and P pauses.");
}

void PlaygroundPage::setActive(bool active) {
    session_.frames().setRunning(active);
}

bool PlaygroundPage::animate() {
    pause_->setChecked(false);
    return true;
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
    if (system.plates()) {
        Request settings = overridden(valuesOf({.solvent = system.solvent}), {{"seed", session_.seed()}});
        std::erase_if(settings, [](const auto& setting) { return std::ranges::count(bulkKeys(), setting.first) == 0; });
        Handout handout{tr("Two plates").toStdString(),
                        settings,
                        tr("The pressures on them and the force for each area, in kT/σ_s³.").toStdString(),
                        {tr("gap / σ_s").toStdString(), tr("inside").toStdString(), tr("outside").toStdString(), "f"}};
        for (const auto& [r, reading] : plots_->readings()) {
            handout.rows.push_back({fmt::format("{:.3f}", system.gap(r)), describe(reading.inside),
                                    describe(reading.outside), describe(reading.force)});
        }
        return handout;
    }
    Handout handout{tr("Playground").toStdString(),
                    overridden(valuesOf(system), {{"seed", session_.seed()}}),
                    tr("The force on B, wherever it was held in this fluid.").toStdString(),
                    {separationLabel(system), tr("gap / σ_s").toStdString(), "F σ_s / kT"}};
    for (const auto& [r, reading] : plots_->readings()) {
        handout.rows.push_back(
            {fmt::format("{:.4f}", r), fmt::format("{:.3f}", system.gap(r)), describe(reading.force)});
    }
    return handout;
}

} // namespace depletion
