#include "engine/playground/playground.h"

#include "engine/fluid/cell_list.h"
#include "engine/methods/force/chain_geometry.h"
#include "engine/playground/playground_scene.h"
#include "engine/sampling/geometry.h"

namespace depletion {
namespace {

/// Of method VI's chains for each trial, since here the whole picture is to move.
constexpr double chainShare = 0.2;

/// A cube in which a released B stays five small diameters from every image of A. It depends on q alone.
Settings settingsFor(const PlaygroundControls& controls) {
    const double side = controls.furthest() + 1 + 5 * controls.mixture.q;
    return {.method = "force",
            .mixture = controls.mixture,
            .separations = {controls.furthest()},
            .box = {side, side, side},
            .farGap = controls.mixture.depletant == Depletant::hard ? 2.5 : 1,
            .budget = {},
            .task = {},
            .automatic = {}};
}

/// A step's trials: enough to pay for building the grid.
std::int64_t trialsFor(const Settings& settings) {
    return 2048 + 2 * settings.trialsPerSweep();
}

} // namespace

Playground::Playground(const PlaygroundControls& controls, std::int64_t seed)
    : controls_{.r = 0}, settings_(settingsFor(controls_)), box_(boxOf(settings_)), random_({seed}) {
    set(controls);
}

void Playground::set(PlaygroundControls controls) {
    controls.r = std::clamp(controls.r, 1.0, controls.furthest());
    controls_.averaged = controls.averaged;
    if (controls == controls_) {
        return;
    }
    const bool staysFree = controls.released && controls_.released && controls.r == controls_.r &&
                           controls.mixture.q == controls_.mixture.q;
    const Mixture oldMixture = std::exchange(controls_, controls).mixture;
    settings_ = settingsFor(controls_);
    const Box oldBox = std::exchange(box_, boxOf(settings_));
    if (!staysFree) {
        // A released B must start inside its range, which is open at the far end.
        const double nudge = controls.released ? 1e-5 : 0;
        b_ = {toTicks(std::clamp(controls.r, 1 + nudge, controls.furthest() - nudge) / controls.mixture.q), 0, 0};
    }
    carryFluidOver(oldBox, oldMixture);
    restart();
}

void Playground::carryFluidOver(const Box& oldBox, const Mixture& oldMixture) {
    const Mixture& mixture = controls_.mixture;
    const PairEnsemble pair(box_, mixture.exclusionRadius(), {}, b_);
    std::vector<Point> kept;
    // In a smaller box, spheres on opposite faces would meet.
    const std::int32_t reach = box_.sides().x / 2 - (box_.sides() < oldBox.sides() ? ticksPerSigma : -1);
    for (const Point sphere : mixture.eta > 0 ? spheres_ : std::vector<Point>()) {
        const Point offset = oldBox.separation({}, sphere);
        if (std::max({std::abs(offset.x), std::abs(offset.y), std::abs(offset.z)}) <= reach &&
            !pair.excludes(box_.moved({}, offset))) {
            kept.push_back(box_.moved({}, offset));
        }
    }
    if (mixture.depletant == Depletant::hard && oldMixture.depletant == Depletant::ideal && !kept.empty()) {
        CellList cells(box_, 1, mixture.density(), {});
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
    const PlaygroundFrame frame(controls_);
    const double q = controls_.mixture.q;
    map_ = {controls_.mixture, controls_.r / q, frame.left / q, frame.right / q, frame.halfHeight / q};
}

void Playground::step(int clusterMoves) {
    const double turnovers = controls_.released ? stepReleased(clusterMoves) : stepHeld();
    turnovers_ += turnovers;
    if (!settled_) {
        testForDrift(turnovers);
    } else if (!controls_.released && controls_.mixture.eta > 0 && turnovers_ >= nextSample_) {
        map_.add(box_, spheres_);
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
    if (controls_.mixture.eta == 0) {
        return 1;
    }
    const ChainGeometry geometry(settings_, controls_.r);
    PairEnsemble pair(settings_, controls_.r);
    const auto fluid = makeFluid(Sampler::tuned, box_, controls_.mixture, {geometry.subvolume()}, spheres_);
    MoveCounts counts;
    fluid->sample(trialsFor(settings_), 1, pair, random_, counts);
    const auto trials = static_cast<double>(counts.trials());

    // While the fluid settles, the transfers get most of the time.
    const double length = (settled_ ? 1 : 0.2) * chainShare * static_cast<double>(trialsFor(settings_)) *
                          chainLengthPerTrial(controls_.mixture);
    const auto chains = static_cast<std::int64_t>(length / chainLength) + 1;
    const ChainRecord record = fluid->runChains(geometry.enclosure(random_), chains, chainLength, random_);
    const ForceTally tally{1, geometry.forceOf(record, static_cast<double>(chains) * chainLength),
                           record.hits.empty() ? 0.0 : 1.0};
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
    if (controls_.mixture.eta > 0) {
        PairEnsemble pair(box_, controls_.mixture.exclusionRadius(), {}, b_);
        const auto fluid = makeFluid(Sampler::tuned, box_, controls_.mixture, {}, spheres_);
        MoveCounts counts;
        fluid->sample(trialsFor(settings_), 1, pair, random_, counts);
        spheres_ = fluid->spheres();
        turnovers = static_cast<double>(counts.trials()) / fluid->trialsPerTurnover();
    }
    wandering_.move(box_, controls_.mixture, spheres_, b_, settled_ ? clusterMoves : 1, settled_, random_);
    return turnovers;
}

Estimate Playground::force() const {
    if (controls_.mixture.eta == 0) {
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
        view.r = std::sqrt(box_.separation({}, b_).squaredLength()) * controls_.mixture.q;
        view.wandering = wandering_;
    } else {
        view.force = force();
        view.samples = map_.samples();
        view.profile = map_.profile();
    }
    view.scene = playgroundScene(view, box_, spheres_, b_);
    if (controls_.averaged && view.samples > 0) {
        view.scene.smallSpheres.clear();
        view.scene.map = map_.map();
    }
    return view;
}

} // namespace depletion
