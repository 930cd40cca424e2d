#include "engine/playground/playground.h"

#include "engine/fluid/cell_list.h"
#include "engine/methods/force/chain_geometry.h"
#include "engine/playground/playground_scene.h"
#include "engine/sampling/pair_ensemble.h"

namespace depletion {
namespace {

/// Of method VI's chains for each trial, since here the whole picture is to move.
constexpr double chainShare = 0.2;

/// A box in which B stays five small diameters from every image of A, wherever it goes. It does not depend on the
/// solvent.
Settings settingsFor(const PlaygroundControls& controls) {
    const System& system = controls.system;
    std::array<double, 3> box = boxAround(system, controls.furthest(), system.atWall() ? 8 : 5);
    if (!system.atWall()) {
        box.fill(box[0]);
    }
    return {.system = system,
            .separations = {controls.furthest()},
            .tuning = {.box = box, .farGap = system.solvent.hard() ? 2.5 : 1}};
}

/// A step's trials: enough to pay for building the grid.
std::int64_t trialsFor(const Settings& settings) {
    return 2048 + 2 * settings.trialsPerSweep();
}

} // namespace

Playground::Playground(const PlaygroundControls& controls, std::int64_t seed)
    : controls_{.r = 0}, settings_(settingsFor(controls_)), pair_(settings_, farApart), random_({seed}) {
    set(controls);
}

void Playground::set(PlaygroundControls controls) {
    controls.r = std::clamp(controls.r, controls.system.contact(), controls.furthest());
    controls_.averaged = controls.averaged;
    if (controls == controls_) {
        return;
    }
    const bool staysFree = controls.released && controls_.released && controls.r == controls_.r &&
                           controls.system.a() == controls_.system.a() && controls.system.q == controls_.system.q;
    const System oldSystem = std::exchange(controls_, controls).system;
    settings_ = settingsFor(controls_);
    const Box oldBox = box();
    // A released B must start inside its range, which is open at the far end.
    const double nudge = controls.released ? 1e-5 : 0;
    const double r = std::clamp(controls.r, controls.system.contact() + nudge, controls.furthest() - nudge);
    pair_ = staysFree ? Arrangement(settings_, {}, pair_.b().centre()) : Arrangement(settings_, r);
    carryFluidOver(oldBox, oldSystem);
    restart();
}

void Playground::carryFluidOver(const Box& oldBox, const System& oldSystem) {
    const System& system = controls_.system;
    std::vector<Point> kept;
    // In a box of another size, spheres on opposite faces would meet.
    const auto fits = [&](Point offset, std::int32_t Point::* axis) {
        const std::int32_t side = box().sides().*axis;
        return std::abs(offset.*axis) <= side / 2 - (side == oldBox.sides().*axis ? 0 : ticksPerSigma);
    };
    for (const Point sphere : system.solvent.eta > 0 ? spheres_ : std::vector<Point>()) {
        const Point offset = oldBox.separation({}, sphere);
        if (fits(offset, &Point::x) && fits(offset, &Point::y) && fits(offset, &Point::z) &&
            !pair_.excludes(box().moved({}, offset))) {
            kept.push_back(box().moved({}, offset));
        }
    }
    if (system.solvent.hard() && oldSystem.solvent.ideal() && !kept.empty()) {
        CellList cells(box(), 1, system.solvent.density(), {});
        for (const Point sphere : kept) {
            if (!cells.anyNear(sphere, smallSpheresOverlap)) {
                cells.add(sphere);
            }
        }
        kept = cells.spheres();
    }
    spheres_ = std::move(kept);
}

void Playground::restart() {
    drift_ = {};
    turnovers_ = driftEnded_ = nextSample_ = 0;
    settled_ = false;
    recent_ = {};
    forces_ = {};
    wandering_ = {};
    map_ = DensityMap(settings_.system, pair_, PlaygroundFrame(controls_));
}

void Playground::step(int clusterMoves) {
    const double turnovers = controls_.released ? stepReleased(clusterMoves) : stepHeld();
    turnovers_ += turnovers;
    if (!settled_) {
        testForDrift(turnovers);
    } else if (!controls_.released && controls_.system.solvent.eta > 0 && turnovers_ >= nextSample_) {
        map_->add(spheres_);
        nextSample_ = turnovers_ + 0.05;
    }
}

int Playground::briskMoves() const {
    const double moves = 3 * static_cast<double>(spheres_.size() + 100) / (wandering_.meanCluster() + 10);
    return wandering_.moves() < 50 ? 4 : static_cast<int>(moves);
}

// As many turnovers again follow, for the remnant that the test cannot see.
void Playground::testForDrift(double turnovers) {
    if (!drift_.passed()) {
        drift_.add(static_cast<double>(spheres_.size()), std::min(1.0, 2 * turnovers));
        driftEnded_ = turnovers_;
    } else if (turnovers_ >= 2 * driftEnded_) {
        settled_ = true;
        turnovers_ = 0;
    }
}

double Playground::stepHeld() {
    if (controls_.system.solvent.eta == 0) {
        return 1;
    }
    const ChainGeometry geometry(settings_, controls_.r);
    PairEnsemble pair(pair_);
    const auto fluid = makeFluid(Sampler::tuned, box(), controls_.system.solvent, {geometry.subvolume()}, spheres_);
    MoveCounts counts;
    fluid->sample(trialsFor(settings_), 1, pair, random_, counts);
    const auto trials = static_cast<double>(counts.trials());

    // While the fluid settles, the transfers get most of the time.
    const double length = (settled_ ? 1 : 0.2) * chainShare * static_cast<double>(trialsFor(settings_)) *
                          chainLengthPerTrial(controls_.system.solvent);
    const ChainCount chains = geometry.runChains(*fluid, length, random_);
    const ForceTally tally{1, chains.force, chains.record.hits.empty() ? 0.0 : 1.0};
    if (settled_) {
        forces_.current() += tally;
        forces_.endStep();
    } else {
        recent_ += tally;
    }
    spheres_ = fluid->spheres();
    return trials / fluid->trialsPerTurnover();
}

double Playground::stepReleased(int clusterMoves) {
    double turnovers = 1;
    if (controls_.system.solvent.eta > 0) {
        PairEnsemble pair(pair_);
        const auto fluid = makeFluid(Sampler::tuned, box(), controls_.system.solvent, {}, spheres_);
        MoveCounts counts;
        fluid->sample(trialsFor(settings_), 1, pair, random_, counts);
        spheres_ = fluid->spheres();
        turnovers = static_cast<double>(counts.trials()) / fluid->trialsPerTurnover();
    }
    wandering_.move(controls_.system.solvent, pair_, spheres_, settled_ ? clusterMoves : 1, settled_, random_);
    return turnovers;
}

Estimate Playground::force() const {
    if (controls_.system.solvent.eta == 0) {
        return {0, 0};
    }
    const ForceTally total = forces_.total();
    if (total.steps == 0) {
        return {recent_.steps > 0 ? std::optional(recent_.force / recent_.steps) : std::nullopt};
    }
    const double mean = total.force / total.steps;
    const auto influence = [&](const ForceTally& block) { return (block.force - mean * block.steps) / total.steps; };
    const std::array influences{influencesOf(forces_, influence)};
    // As in method VI, a block must let the fluid relax, and hold several bursts of hits.
    return {mean, blockedError(influences, std::llround(std::min(4 * turnovers_, total.stepsWithHits / 8)))};
}

PlaygroundView Playground::view() const {
    PlaygroundView view{.controls = controls_, .r = controls_.r, .settled = settled_, .spheres = spheres_.size()};
    if (controls_.released) {
        view.r = pair_.r();
        view.wandering = wandering_;
    } else {
        view.force = force();
        view.samples = map_->samples();
        view.profile = map_->profile();
    }
    view.scene = playgroundScene(view, pair_, spheres_);
    if (controls_.averaged && view.samples > 0) {
        view.scene.smallSpheres.clear();
        view.scene.map = map_->map();
    }
    return view;
}

} // namespace depletion
