#include "engine/methods/constrained/mirror_unit.h"

#include "engine/sampling/archive.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/scenes.h"

#include <cmath>

namespace depletion {
namespace {

/// Below this mean N_o, zero comes up often enough by itself.
constexpr double needsWeights = 2.5;

/// The small spheres avoid A and B, and every move has exp(Δw) in its Metropolis ratio. One move can change N_o
/// by more than 1.
class MirrorEnsemble final : public Ensemble {
public:
    MirrorEnsemble(const Mirror& mirror, SecondaryOverlaps& overlaps, WeightedWalk& walk)
        : mirror_(mirror), bodies_(mirror.pair), overlaps_(overlaps), walk_(walk) {}

    bool accept(const Trial& trial, Random& random) override {
        if (bodies_.excludes(trial)) {
            blocked();
            return false;
        }
        countBlocked();
        if (!walk_.attempt(overlaps_.change(mirror_, trial), bodies_.ratio(trial), random)) {
            return false;
        }
        overlaps_.apply(mirror_, trial);
        return true;
    }

    Bias bias(const Trial& trial) const override {
        Bias bias = bodies_.bias(trial);
        bias.overlapCount = walk_.level();
        bias.overlapChange = bodies_.excludes(trial) ? 0 : overlaps_.change(mirror_, trial);
        return walk_.weighted(bias);
    }

    void countBlocked() { walk_.stay(takeBlocked()); }

private:
    Mirror mirror_;
    PairEnsemble bodies_;
    SecondaryOverlaps& overlaps_;
    WeightedWalk& walk_;
};

} // namespace

MirrorUnit::MirrorUnit(const Settings& settings, const UnitKey& key, double outerEnd,
                       std::shared_ptr<const WorkUnit> reservoir)
    : WeightedUnit(settings, key, std::move(reservoir)), from_(key.part == outward ? key.r : outerEnd),
      to_(key.part == outward ? outerEnd : key.r) {}

void MirrorUnit::fill(const Settings& settings) {
    const Mirror move = mirror(settings);
    startFrom(settings, [&move](Point sphere) { return move.pair.excludes(sphere); });
    int count = 0;
    for (const Point sphere : spheres()) {
        count += overlaps_.change(move, {.added = sphere});
        overlaps_.apply(move, {.added = sphere});
    }
    mutableWalk() = WeightedWalk(count);
}

void MirrorUnit::step(const Settings& settings, Fluid& fluid) {
    MirrorEnsemble ensemble(mirror(settings), overlaps_, mutableWalk());
    sample(settings, fluid, ensemble);
    ensemble.countBlocked();
    record(walk().level());
    concludeStep(settings, "number of secondary overlaps");
}

void MirrorUnit::begin(const Settings& settings) {
    const double mean = std::max(1.0, walk().tuning().meanLevel());
    guessPoisson(mean, {}, settings.tuning.weights && mean > needsWeights ? Guess::crude : Guess::none);
}

std::vector<double> MirrorUnit::unfolding(std::size_t levels) const {
    std::vector<double> factors(levels);
    for (std::size_t level = 0; level < levels; ++level) {
        factors[level] = std::exp(walk().weight(walk().top()) - walk().weight(static_cast<int>(level)));
    }
    return factors;
}

Scene MirrorUnit::scene(const Settings& settings) const {
    const Mirror move = mirror(settings);
    Scene scene = pairScene(settings, spheres(), from_);
    for (std::size_t i = 0; i < spheres().size(); ++i) {
        scene.smallSpheres[i].overlapping = overlaps_.involves(move, spheres()[i]);
    }
    scene.overlapCount = walk().level();
    return scene;
}

Layout MirrorUnit::layout(const Settings& settings) const {
    const Mirror move = mirror(settings);
    return {.bodies = {move.pair.a(), move.pair.b()},
            .imagine = std::bind_front(&Mirror::imagine, move),
            .overlapCount = walk().level()};
}

Chart MirrorUnit::timeSeries(const Settings& /*settings*/) const {
    Chart chart = secondaryTimeSeries();
    chart.series.push_back(recorded());
    chart.guides.push_back({"move is possible", 0});
    return chart;
}

void MirrorUnit::write(OutputArchive& archive) const {
    WeightedUnit::write(archive);
    archive(from_, to_, overlaps_);
}

void MirrorUnit::read(InputArchive& archive, int format) {
    WeightedUnit::read(archive, format);
    archive(from_, to_, overlaps_);
}

Chart secondaryTimeSeries() {
    return timeSeriesOf("Secondary overlaps", overlapCountLabel);
}

} // namespace depletion
