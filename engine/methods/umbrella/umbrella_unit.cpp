#include "engine/methods/umbrella/umbrella_unit.h"

#include "engine/sampling/archive.h"
#include "engine/sampling/insertion/probe.h"

namespace depletion {
namespace {

/// The small spheres avoid A, and their overlaps with the probe are weighted by exp(w(N_o)). The weight enters the
/// Metropolis ratio of every move that changes N_o, displacements included, so all obey the same detailed balance.
class UmbrellaEnsemble final : public Ensemble {
public:
    UmbrellaEnsemble(ProbeGeometry geometry, WeightedWalk& walk) : geometry_(std::move(geometry)), walk_(walk) {}

    bool accept(const Trial& trial, Random& random) override {
        if (geometry_.hitsA(trial)) {
            blocked();
            return false;
        }
        countBlocked();
        return walk_.attempt(geometry_.overlapChange(trial), geometry_.ratio(trial), random);
    }

    Bias bias(const Trial& trial) const override { return walk_.weighted(geometry_.bias(trial, walk_.level())); }

    void countBlocked() { walk_.stay(takeBlocked()); }

private:
    ProbeGeometry geometry_;
    WeightedWalk& walk_;
};

} // namespace

UmbrellaUnit::UmbrellaUnit(const Settings& settings, Leg leg, bool weighted)
    : WeightedUnit(settings, {.part = UnitKey::setUp, .leg = leg}), firstGuess_(weighted ? Guess::crude : Guess::none) {
}

UmbrellaUnit::UmbrellaUnit(const Settings& settings, const UnitKey& key, const Units& setUp)
    : WeightedUnit(settings, key, setUp.front()), firstGuess_(settings.tuning.weights ? Guess::reused : Guess::none),
      reusedRatios_(pilotOf(setUp, key.leg).walk().logRatios()) {}

void UmbrellaUnit::fill(const Settings& settings) {
    const ProbeGeometry geometry(settings, key());
    startFrom(settings, [&](Point sphere) { return geometry.excludes(sphere); });
    mutableWalk() = WeightedWalk(geometry.countOverlaps(spheres()));
}

Zone UmbrellaUnit::subvolume(const Settings& settings) const {
    return ProbeGeometry(settings, key()).subvolume;
}

void UmbrellaUnit::step(const Settings& settings, Fluid& fluid) {
    UmbrellaEnsemble ensemble(ProbeGeometry(settings, key()), mutableWalk());
    sample(settings, fluid, ensemble);
    ensemble.countBlocked();
    record(walk().level());
    logEnergy(settings, *this, fluid, std::exp(walk().weight(walk().top()) - walk().weight(walk().level())));
    concludeStep(settings, "number of overlaps");
}

void UmbrellaUnit::begin(const Settings& settings) {
    guessPoisson(meanCount(settings, key().leg), reusedRatios_, firstGuess_);
}

Scene UmbrellaUnit::scene(const Settings& settings) const {
    return probeScene(settings, key(), spheres(), walk().level());
}

Layout UmbrellaUnit::layout(const Settings& settings) const {
    return ProbeGeometry(settings, key()).layout(walk().level());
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
    writeLog(archive);
}

void UmbrellaUnit::read(InputArchive& archive, int format) {
    WeightedUnit::read(archive, format);
    archive(firstGuess_, reusedRatios_);
    readLog(archive, format);
}

const UmbrellaUnit& pilotOf(const Units& setUp, Leg leg) {
    return dynamic_cast<const UmbrellaUnit&>(*setUp.at(static_cast<std::size_t>(leg)));
}

Chart overlapTimeSeries() {
    return timeSeriesOf("Overlaps with the probe", overlapCountLabel);
}

} // namespace depletion
