#include "engine/methods/force/force_unit.h"

#include "engine/sampling/archive.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/scenes.h"
#include "engine/sampling/stickiness.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Of the chains, while equilibrating. It is the transfers that fill the gap.
constexpr double equilibrationShare = 0.125;
/// A dense fluid gets back to its density long before each sphere has been replaced.
constexpr double relaxationsPerTurnover = 4;
/// One step's force is too noisy to look at.
constexpr double stepsPerPoint = 8;

} // namespace

ForceUnit::Tally& ForceUnit::Tally::operator+=(const Tally& other) {
    steps += other.steps;
    force += other.force;
    squaredForce += other.squaredForce;
    stepsWithHits += other.stepsWithHits;
    hits += other.hits;
    collisions += other.collisions;
    movable += other.movable;
    return *this;
}

void ForceUnit::fill(const Settings& settings) {
    startFrom(settings, [pair = Arrangement(settings, key().r)](Point sphere) { return pair.excludes(sphere); });
}

void ForceUnit::step(const Settings& settings, Fluid& fluid) {
    const ChainGeometry geometry(settings, key().r);
    PairEnsemble pair(Arrangement(settings, key().r));
    const auto trials = static_cast<double>(sampleAt(geometry.subvolumeRate(), trialsPerStep(), fluid, pair));

    const double share = phase() == Phase::production ? 1 : equilibrationShare;
    const double length = share * trials * chainLengthPerTrial(settings.system.solvent);
    ChainCount chains;
    if (runsChains(settings.system)) {
        chains = geometry.runChains(fluid, length, random());
    } else if (phase() == Phase::production) {
        chains = geometry.insertTests(fluid, {Arrangement(settings, key().r), settings.system.solvent.activity()},
                                      trials * testsPerTrial(settings.system.solvent), random());
    }

    const double turnovers = trials / fluid.trialsPerTurnover() * geometry.speedUp() / stickinessOf(settings.system);
    const double relaxed = std::min(1.0, relaxationsPerTurnover * turnovers);
    if (phase() == Phase::production) {
        tally(geometry, chains);
        relaxations_ += relaxed;
    } else if (!filling_.passed()) {
        // The rest of the box gets few transfers, and goes on filling long after it has ceased to matter.
        const auto held = [&, box = settings.box()](Point sphere) { return geometry.widest().holds(box, sphere); };
        filling_.add(static_cast<double>(std::ranges::count_if(fluid.spheres(), held)), relaxed);
        fillingTrials_ = moves().trials();
    } else if (moves().trials() >= 2 * fillingTrials_) { // for the remnant that the test cannot see
        enter(Phase::production);
    }
}

void ForceUnit::tally(const ChainGeometry& geometry, const ChainCount& chains) {
    const CountedSurface& surface = geometry.charted();
    const double binsPerRadian = angleBins / surface.angleAt(surface.edge());
    for (const ChainRecord::Hit& hit : chains.record.hits) {
        if (const double area = geometry.areaOf(hit); area < surface.edge()) {
            contacts_.add(std::min(angleBins - 1, static_cast<std::size_t>(surface.angleAt(area) * binsPerRadian)),
                          geometry.chartedShare(hit) * chains.densityPerHit * hit.weight);
        }
    }

    Tally step{.steps = 1,
               .force = chains.force,
               .hits = chains.hits,
               .collisions = static_cast<double>(chains.record.collisions),
               .movable = static_cast<double>(chains.record.movable)};
    step.squaredForce = step.force * step.force;
    step.stepsWithHits = step.hits > 0 ? 1 : 0;
    blocks_.current() += step;
    blocks_.endStep();

    recent_ += step;
    if (recent_.steps == stepsPerPoint) {
        record(recent_.force / stepsPerPoint);
        recent_ = {};
    }
}

// The mean of a block of L ≫ τ steps has 2τ/L of the variance of one step.
std::optional<double> ForceUnit::correlationTime() const {
    const Tally total = blocks_.total();
    const auto full = std::ssize(blocks_.all()) - 1;
    const double mean = total.force / total.steps;
    const double variance = total.squaredForce / total.steps - mean * mean;
    if (full < fewestBlocks || !(variance > 0)) {
        return std::nullopt;
    }
    double squares = 0;
    for (const Tally& block : blocks_.all()) {
        squares += std::pow(block.force - mean * block.steps, 2);
    }
    return squares / total.steps / (2 * variance) * sweepsInPhase() / total.steps;
}

Scene ForceUnit::scene(const Settings& settings) const {
    Scene scene = pairScene(settings, spheres(), key().r);
    scene.remark = "nearest node of the grid";
    if (const ChainGeometry geometry(settings, key().r);
        geometry.widest().ball.outer > 0 && runsChains(settings.system)) {
        const Box box = settings.box();
        scene.markLabel = "Moved by chains";
        for (std::size_t i = 0; i < spheres().size(); ++i) {
            scene.smallSpheres[i].marked = geometry.widest().holds(box, spheres()[i]);
        }
    }
    return scene;
}

Layout ForceUnit::layout(const Settings& settings) const {
    return {.bodies = ChainGeometry(settings, key().r).widest().bodies, .chains = runsChains(settings.system)};
}

Chart ForceUnit::timeSeries(const Settings& /*settings*/) const {
    Chart chart = forceTimeSeries();
    chart.series.push_back(recorded());
    if (const Tally total = blocks_.total(); total.steps > 0) {
        chart.guides.push_back({"mean", total.force / total.steps});
    }
    return chart;
}

void ForceUnit::write(OutputArchive& archive) const {
    WorkUnit::write(archive);
    filling_.write(archive);
    archive(fillingTrials_, blocks_, contacts_, relaxations_, recent_);
}

void ForceUnit::read(InputArchive& archive, int format) {
    WorkUnit::read(archive, format);
    filling_.read(archive, format);
    archive(fillingTrials_, blocks_, contacts_, relaxations_, recent_);
}

Chart forceTimeSeries() {
    return timeSeriesOf("Force from the latest hits", "F σ_s / kT");
}

} // namespace depletion
