#include "engine/methods/cluster/cluster_unit.h"

#include "engine/methods/cluster/cluster_move.h"
#include "engine/sampling/archive.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/scenes.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace depletion {
namespace {

/// With fewer of the moves changing r than this, after this many, the method has collapsed.
constexpr double leastUsefulShare = 0.005;
constexpr std::int64_t movesToJudge = 2000;

} // namespace

ClusterTally& ClusterTally::operator+=(const ClusterTally& other) {
    moves += other.moves;
    withA += other.withA;
    spheres += other.spheres;
    sizes += other.sizes;
    return *this;
}

ClusterUnit::ClusterUnit(const Settings& settings, int replica, std::shared_ptr<const WorkUnit> reservoir)
    : WorkUnit(settings, {.replica = replica}, std::move(reservoir)) {}

void ClusterUnit::fill(const Settings& settings) {
    b_ = proposal(arrangement(settings), arrangement(settings).furthestDistance());
    startFrom(settings, [pair = arrangement(settings)](Point sphere) { return pair.excludes(sphere); });
}

// Uniform over the places from contact to the furthest. B is always at one of those, so the way back is as likely. That
// holds when A joins the cluster too, since the pair is then reflected as a whole.
Point ClusterUnit::proposal(const Arrangement& pair, double furthest) {
    return pair.a().placeAround(pair.box(), pair.contactDistance(), furthest, random());
}

void ClusterUnit::step(const Settings& settings, Fluid& fluid) {
    PairEnsemble ensemble(arrangement(settings));
    sample(settings, fluid, ensemble);
    if (phase() == Phase::equilibrating && drift().passed()) {
        enter(Phase::production);
        trace().scroll(0);
    }
    if (phase() == Phase::production && sweeps() >= nextClusters_) {
        moveClusters(settings, fluid);
        nextClusters_ = sweeps() + 1;
    }

    const auto moves = static_cast<double>(tally_.moves);
    if (tally_.moves >= movesToJudge && static_cast<double>(tally_.withA) > (1 - leastUsefulShare) * moves) {
        stall(fmt::format("Clusters swallow the box, and {:.1f}% reach A. {} use force or umbrella.",
                          100 * static_cast<double>(tally_.withA) / moves,
                          settings.system.soft() ? "Where forces bond so many spheres," : "Above η ≈ 0.2"));
    }
}

void ClusterUnit::moveClusters(const Settings& settings, Fluid& fluid) {
    Arrangement pair = arrangement(settings);
    ClusterMover mover(pair.box(), settings.system.solvent, fluid.spheres());
    const std::int64_t moves = clusterMovesPerSweep(settings);
    const bool counting = nextClusters_ > 0; // in the first batch B forgets where it was put
    const double furthest = pair.furthestDistance();
    for (std::int64_t move = 0; move < moves; ++move) {
        const std::uint64_t salt = settings.system.soft() ? random().bits() : 0;
        const ClusterMover::Result cluster = mover.move(pair, proposal(pair, furthest), fluid.watcher(), salt);
        if (counting) {
            // After every move, also one that left r as it was.
            gaps_.current().add(static_cast<std::size_t>(pair.gap() / gapBin));
            ++tally_.moves;
            tally_.withA += cluster.includesA ? 1 : 0;
            tally_.spheres += static_cast<double>(cluster.smallSpheres);
            tally_.sizes.add(std::bit_width(cluster.smallSpheres + 1) - 1);
            trace().add(static_cast<double>(tally_.moves), pair.r());
        }
    }
    if (counting) {
        gaps_.endStep();
    }
    a_ = pair.a().centre();
    b_ = pair.b().centre();
    fluid.replace(mover.spheres());
}

Scene ClusterUnit::scene(const Settings& settings) const {
    Scene scene = turnedPairScene(settings, spheres(), arrangement(settings));
    scene.remark = "B roams";
    return scene;
}

Layout ClusterUnit::layout(const Settings& settings) const {
    const Arrangement pair = arrangement(settings);
    return {.bodies = {pair.a(), pair.b()}, .clusters = true};
}

Chart ClusterUnit::timeSeries(const Settings& settings) const {
    Chart chart = separationTimeSeries();
    chart.series.push_back(recorded());
    chart.series.back().label.clear();
    chart.guides.push_back({"contact", settings.system.contact()});
    return chart;
}

void ClusterUnit::write(OutputArchive& archive) const {
    WorkUnit::write(archive);
    archive(a_, b_, nextClusters_, gaps_, tally_);
}

void ClusterUnit::read(InputArchive& archive, int format) {
    WorkUnit::read(archive, format);
    archive(a_, b_, nextClusters_, gaps_, tally_);
}

double expectedClusterSize(const Settings& settings) {
    // The spheres in B's way, and the branches that they start, which grow without bound near η = 0.24.
    const System& system = settings.system;
    const double branching = std::max(0.01, 1 - system.solvent.connectivity() / 0.24);
    return std::min(settings.expectedSpheres(),
                    system.solvent.density() * system.overlapVolume(Probe::sphere) / std::pow(branching, 2));
}

std::int64_t clusterMovesPerSweep(const Settings& settings) {
    return std::llround(std::clamp(4 * settings.expectedSpheres() / (1 + expectedClusterSize(settings)), 8.0, 5000.0));
}

Chart separationTimeSeries() {
    Chart chart = timeSeriesOf("Separation of A and B", "r / σ_b");
    chart.xLabel = "cluster moves";
    return chart;
}

} // namespace depletion
