#include "ui/pages/reservoir/reservoir_page.h"

#include "engine/base/input_error.h"
#include "engine/run/run.h"
#include "engine/settings/resolve.h"
#include "ui/pages/dial.h"
#include "ui/plots/chart_plot.h"
#include "ui/plots/figure_plot.h"
#include "ui/plots/theory_curves.h"
#include "ui/scene/scene_view.h"
#include "ui/session/session.h"
#include "ui/theme/colours.h"
#include "ui/theme/rich_text.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTimer>

#include <fmt/format.h>

namespace depletion {
namespace {

using namespace std::chrono_literals;

/// Of a tenth of a second.
constexpr int fillingFrames = 70;

QString readoutOf(const Report& report) {
    if (const std::string verdict = report.estimates.verdict + report.progress.stallReason; !verdict.empty()) {
        return "<b>" + richText(verdict) + "</b>";
    }
    if (report.progress.measuresReservoir) {
        return QObject::tr("<b>Finding the activity that gives η = %1…</b>")
            .arg(numberText(report.settings.system.solvent.eta));
    }
    const auto quantity = [&report](const char* key) {
        return *std::ranges::find(report.estimates.quantities, key, &Quantity::key);
    };
    const auto beside = [&](const char* key) {
        const Quantity own = quantity(key);
        return QString("%1<b>%2</b>").arg(own.estimate.converged() ? "= " : "", signedText(describe(own.estimate))) +
               (own.expected ? QObject::tr(" (expected %1)").arg(numberText(*own.expected, 'g', 4)) : QString());
    };
    QString accepted;
    for (const Diagnostic& figure : report.estimates.far.value().diagnostics) {
        if (figure.key.starts_with("insertions") || figure.key.starts_with("deletions")) {
            accepted +=
                QString("%1%2: <b>%3%</b>")
                    .arg(accepted.isEmpty() ? "" : " · ", richText(figure.label), numberText(figure.value, 'g', 3));
        }
    }
    return QObject::tr("η %1<br>p σ<sub>s</sub>³/kT %2<br>μ<sub>ex</sub>/kT %3<br>%4")
        .arg(beside("eta"), beside("pressure"), beside("mu_ex"), accepted);
}

Figure equationFigure(const std::map<std::string, std::map<double, Estimate>>& pressures, double eta,
                      const Colours& colours) {
    const Span range{0, std::max(PlaygroundControls::mostEta, std::min(eta, 0.45)) + 0.01};
    Figure figure{.title = QObject::tr("Equation of state").toStdString(),
                  .xLabel = "η",
                  .yLabel = "p σ_s³ / kT",
                  .zeroLine = true,
                  .estimates = true,
                  .xRange = Span{0, std::max(range.to, 1.03 * eta)},
                  .markedX = eta};
    Figure::Curve measured{QObject::tr("measured").toStdString(), colours.text, 1.3, Marker::disc, {}, Qt::NoPen};
    for (const auto& [depletant, points] : pressures) {
        for (const auto& [at, pressure] : points) {
            measured.points.push_back({at, *pressure.value, pressure.error});
        }
    }
    std::ranges::sort(measured.points, {}, &Figure::Point::x);
    figure.add(std::move(measured));
    figure.addBackdrop({QObject::tr("hard spheres").toStdString(), colours.sphereA, 1.6, Marker::none,
                        sampled(range, [](double at) { return Solvent{at}.pressure(); })});
    figure.addBackdrop({QObject::tr("ideal gas").toStdString(), colours.dense, 1.6, Marker::none,
                        sampled(*figure.xRange, [](double at) { return Solvent{at}.density(); }), Qt::DashLine});
    return figure;
}

} // namespace

ReservoirPage::ReservoirPage()
    // The tuned sampler makes fewer attempts to delete than to insert, which would hide their balance.
    : request_{{"eta", 0.3}, {"sampler", "paper"}, {"error", 0.002}, {"seconds", 60.0}}, frameTimer_(new QTimer(this)),
      restartTimer_(new QTimer(this)), centre_(new QWidget), scene_(new SceneView),
      readout_(makeReadout("reservoirReadout", 4)), depletant_(new DepletantSwitch("reservoir")),
      fromForm_(new QPushButton), plots_(new QSplitter(Qt::Vertical)), population_(new ChartPlot),
      equation_(new FigurePlot("equationOfState")) {
    scene_->setObjectName("reservoirScene");
    population_->setObjectName("population");
    plots_->setChildrenCollapsible(false);
    plots_->addWidget(population_);
    plots_->addWidget(equation_);
    plots_->setSizes({5000, 5000});

    auto* grid = new QGridLayout;
    eta_ = new Dial(*grid, "reservoirEta", tr("Packing fraction η"), {0, PlaygroundControls::mostEta, 0.01});
    auto* again = new QPushButton(tr("Empty the Box"));
    again->setObjectName("emptyBox");
    again->setToolTip(tr("Start again, with a new seed"));
    layOutPage(*centre_, scene_, {rowOf({readout_}), grid, rowOf({depletant_, fromForm_, again, nullptr})});
    fromForm_->setObjectName("reservoirFromForm");
    fromForm_->setToolTip(tr("Simulate the small spheres that are set under Measure. Choose any potential there."));

    connect(eta_, &Dial::moved, this, [this](double eta) { restartWith({{"eta", eta}}); });
    connect(depletant_, &DepletantSwitch::switched, this, [this](const Potential& depletant) {
        const double eta = isGiven(request_, "eta") ? std::get<double>(request_.at("eta")) : eta_->value();
        if (!session_ || session_->settings().system.solvent.soft()) {
            request_["sampler"] = "paper";
        }
        restartWith({{"depletant", nameOf(depletant)},
                     {"eta", depletant.hard() ? std::min(eta, PlaygroundControls::mostEta) : eta}});
    });
    connect(fromForm_, &QPushButton::clicked, this, [this] {
        std::erase_if(request_, [](const auto& setting) { return isOfSystem(setting.first); });
        restartWith(offered_);
    });
    connect(again, &QPushButton::clicked, this, [this] {
        if (session_) {
            start(overridden(request_, {{"seed", Automatic{}}}), true);
        }
    });
    restartTimer_->setSingleShot(true);
    connect(restartTimer_, &QTimer::timeout, this, [this] {
        try {
            start(request_, false);
        } catch (const InputError& error) {
            session_.reset();
            filling_.reset();
            readout_->setText("<b>" + richText(error.what()) + "</b>");
        }
    });
    connect(frameTimer_, &QTimer::timeout, this, &ReservoirPage::nextFrame);
}

ReservoirPage::~ReservoirPage() = default;

void ReservoirPage::offer(const Solvent& solvent) {
    const bool soft = solvent.soft();
    fromForm_->setEnabled(soft);
    fromForm_->setText(
        soft ? tr("As in the Form: %1").arg(QString::fromStdString(std::string(solvent.depletant.form().label)))
             : tr("As in the Form"));
    offered_ = soft ? valuesOf({.solvent = solvent}) : Request();
    std::erase_if(offered_, [](const auto& setting) { return std::ranges::count(solventKeys(), setting.first) == 0; });
    // The paper's sampler is slow among them.
    offered_["sampler"] = "tuned";
}

void ReservoirPage::restartWith(const Request& changes) {
    request_ = overridden(request_, changes);
    restartTimer_->start(120ms);
}

void ReservoirPage::reset(const Request& request) {
    pressures_.clear();
    start(request, !session_ || resolveBulk(request).system != session_->settings().system);
}

void ReservoirPage::start(const Request& request, bool slowly) {
    const Settings settings = resolveBulk(request);
    request_ = isGiven(request, "activity") ? request : overridden(request, {{"eta", settings.system.solvent.eta}});
    restartTimer_->stop();
    eta_->setValue(settings.system.solvent.eta);
    depletant_->setDepletant(settings.system.solvent.depletant);
    session_ = std::make_unique<Session>(
        OpenedRun{.study = std::make_shared<Study>(std::array{settings}), .keeper = nullptr}, request_, 1);
    connect(session_.get(), &Session::snapshotReady, this, [this] { showSnapshot(*session_->snapshot()); });
    connect(session_.get(), &Session::failed, this, &Page::failed);
    filling_.reset();
    if (slowly && settings.system.solvent.eta > 0 && !needsReservoir(settings)) {
        filling_ = Filling{{settings, {.production = methodOf(settings).sampling.productionUnits(settings, {})}}};
        filling_->state.roundEnds.resize(filling_->state.work.production.size(), 1);
    } else {
        session_->start();
    }
}

void ReservoirPage::nextFrame() {
    if (!filling_) {
        if (moving()) {
            session_->refresh();
        }
        return;
    }
    // Ever faster, since the last spheres take longest to find room.
    const auto stepsBy = [](int frame) { return static_cast<int>(std::exp(frame / 14.0)); };
    const int frame = filling_->frame++;
    if (int steps = stepsBy(frame + 1) - stepsBy(frame); steps > 0) {
        std::shared_ptr<const WorkUnit>& shown = filling_->state.work.production.front();
        const std::shared_ptr<WorkUnit> unit = shown->clone();
        unit->advance(filling_->state.settings, std::numeric_limits<int>::max(), [&steps] { return --steps == 0; });
        shown = unit;
    }
    showSnapshot(Run(filling_->state).snapshot(farApart));
    if (frame == fillingFrames) {
        filling_.reset();
        session_->start();
    }
}

void ReservoirPage::showSnapshot(const Snapshot& snapshot) {
    const Settings& settings = snapshot.report.settings;
    Scene scene = snapshot.scene;
    scene.unit = "σ_s";
    const bool finished = snapshot.report.progress.outcome != Outcome::unfinished;
    scene_->setScene(scene, tr("<b>Small spheres alone</b>") + (finished ? tr(" · finished") : QString()));
    Chart chart = snapshot.timeSeries;
    const Solvent& solvent = settings.system.solvent;
    if (!solvent.unmeasured()) {
        chart.guides.push_back({QObject::tr("expected").toStdString(), settings.expectedSpheres()});
    }
    if (const auto eta = snapshot.report.estimates.quantity("eta").value; eta && solvent.givenActivity) {
        eta_->setValue(*eta);
    }
    population_->setChart(chart, {}, farApart);
    readout_->setText(readoutOf(snapshot.report));
    showEquationOfState(snapshot.report);
    const std::string kind = describeForces(settings.system);
    nameState(*plots_, describeAmount(solvent) + ", " + kind, fmt::format("seed {}", settings.seed));
    equation_->setState(kind);
    emit changed();
}

void ReservoirPage::showEquationOfState(const Report& report) {
    const System& system = report.settings.system;
    const Estimate pressure = report.estimates.quantity("pressure");
    const double eta = system.solvent.unmeasured() ? report.estimates.quantity("eta").value.value_or(system.solvent.eta)
                                                   : system.solvent.eta;
    // The η of a given activity is still changing until the end.
    if (pressure.converged() && eta > 0 &&
        (!system.solvent.unmeasured() || report.progress.outcome != Outcome::unfinished)) {
        pressures_[describe(system.solvent.depletant)][eta] = pressure;
    }
    equation_->setRecipe(
        [pressures = pressures_, eta](const Colours& colours) { return equationFigure(pressures, eta, colours); });
}

QWidget* ReservoirPage::side() const {
    return plots_;
}

QSplitter& ReservoirPage::plots() const {
    return *plots_;
}

QString ReservoirPage::hint() const {
    return tr("Move the slider, and the box fills anew.");
}

void ReservoirPage::setActive(bool active) {
    if (!active) {
        frameTimer_->stop();
        restartTimer_->stop();
        if (session_) {
            session_->pause();
        }
        return;
    }
    frameTimer_->start(100ms);
    if (!session_ && !readout_->text().isEmpty()) {
        return; // it says why
    }
    if (!session_) {
        start(request_, true);
    } else if (!filling_ && !session_->finished()) {
        session_->start();
    }
}

void ReservoirPage::setPresenting(bool presenting) {
    scene_->setToolsShown(!presenting);
}

bool ReservoirPage::animate() {
    if (session_ && !moving()) {
        start(overridden(request_, {{"seed", session_->settings().seed}}), true);
    }
    return true;
}

bool ReservoirPage::moving() const {
    return filling_ || (session_ && session_->running());
}

Findings ReservoirPage::findings() const {
    return {.reports = session_ ? session_->reports() : std::vector<Report>()};
}

std::optional<Handout> ReservoirPage::handout() const {
    if (!session_ || session_->snapshot() == nullptr) {
        return std::nullopt;
    }
    const Report& report = session_->snapshot()->report;
    Handout handout{tr("The reservoir").toStdString(),
                    overridden(request_, {{"seed", report.settings.seed}}),
                    describeOutcome(report),
                    {"", tr("measured").toStdString(), tr("equation of state").toStdString()}};
    for (const Quantity& quantity : report.estimates.quantities) {
        handout.rows.push_back({quantity.label, describe(quantity.estimate),
                                quantity.expected ? fmt::format("{:.5g}", *quantity.expected) : "–"});
    }
    return handout;
}

} // namespace depletion
