#include "engine/methods/umbrella/umbrella_unit.h"

#include "engine/sampling/archive.h"
#include "engine/sampling/insertion/probe.h"

namespace depletion {
namespace {

/// The small spheres avoid A, and their overlaps with the probe are weighted by exp(w(N_o)). The weight enters the
/// Metropolis ratio of every move that changes N_o, displacements included, so all obey the same detailed balance.
class UmbrellaEnsemble final : public Ensemble {
public:
    UmbrellaEnsemble(const ProbeGeometry& geometry, WeightedWalk& walk) : geometry_(geometry), walk_(walk) {}

    bool accept(const Trial& trial, Random& random) override {
        if (geometry_.hitsA(trial)) {
            blocked();
            return false;
        }
        countBlocked();
        return walk_.attempt(geometry_.overlapChange(trial), trial.ratio, random);
    }

    Bias bias(const Trial& trial) const override { return walk_.weighted(geometry_.bias(trial, walk_.level())); }

    void countBlocked() { walk_.stay(takeBlocked()); }

private:
    ProbeGeometry geometry_;
    WeightedWalk& walk_;
};

} // namespace

UmbrellaUnit::UmbrellaUnit(const Settings& settings, bool weighted)
    : WeightedUnit(settings, {.part = UnitKey::setUp}), firstGuess_(weighted ? Guess::crude : Guess::none) {}

UmbrellaUnit::UmbrellaUnit(const Settings& settings, const UnitKey& key,
                           const std::shared_ptr<const UmbrellaUnit>& pilot)
    : WeightedUnit(settings, key, pilot), firstGuess_(settings.tuning.weights ? Guess::reused : Guess::none),
      reusedRatios_(pilot->walk().logRatios()) {}

void UmbrellaUnit::fill(const Settings& settings) {
    const ProbeGeometry geometry(settings, key().r);
    startFrom(settings, [&](Point sphere) { return geometry.excludes(sphere); });
    mutableWalk() = WeightedWalk(geometry.countOverlaps(spheres()));
}

Zone UmbrellaUnit::subvolume(const Settings& settings) const {
    return ProbeGeometry(settings, key().r).subvolume;
}

void UmbrellaUnit::step(const Settings& settings, Fluid& fluid) {
    UmbrellaEnsemble ensemble(ProbeGeometry(settings, key().r), mutableWalk());
    sample(settings, fluid, ensemble);
    ensemble.countBlocked();
    record(walk().level());
    concludeStep(settings, "number of overlaps");
}

void UmbrellaUnit::begin(const Settings& settings) {
    guessPoisson(settings.meanOverlaps(), reusedRatios_, firstGuess_);
}

Scene UmbrellaUnit::scene(const Settings& settings) const {
    return probeScene(settings, key().r, spheres(), walk().level());
}

Layout UmbrellaUnit::layout(const Settings& settings) const {
    return ProbeGeometry(settings, key().r).layout(walk().level());
}

Chart UmbrellaUnit::timeSeries(const Settings& /*settings*/) const {
    Chart chart = overlapTimeSeries();
    chart.series.push_back(recorded());
    const LogDistribution unfolded = (walk().tuning() += walk().production().total()).distribution(walk().top());
    if (walk().top() > 0 && !unfolded.values.empty()) {
        chart.guides.push_back({"mean without weights", unfolded.mean()});
    }
    chart.guides.push_back({"probe fits", 0});
    return chart;
}

void UmbrellaUnit::write(OutputArchive& archive) const {
    WeightedUnit::write(archive);
    archive(firstGuess_, reusedRatios_);
}

void UmbrellaUnit::read(InputArchive& archive, int format) {
    WeightedUnit::read(archive, format);
    archive(firstGuess_, reusedRatios_);
}

Chart overlapTimeSeries() {
    return timeSeriesOf("Overlaps with the probe", overlapCountLabel);
}

} // namespace depletion
