#include "engine/methods/umbrella/umbrella_unit.h"

#include "engine/methods/archive.h"
#include "engine/methods/geometry.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Evidence, in proposals, that outweighs a guess from the ideal gas, or weights from elsewhere.
constexpr double trustInIdealGas = 10;
constexpr double trustInReused = 100;

/// Weights are frozen after this many round trips, once each ratio rests on this many proposals. The pilot's serve
/// every other unit, and deserve more care.
constexpr std::int64_t refiningTrips = 2;
constexpr double evidenceForPilot = 300;
constexpr double evidenceForOthers = 40;

/// The small spheres avoid A, and their overlaps with the probe are weighted by exp(w(N_o)). The weight enters the
/// Metropolis ratio of every move that changes N_o, displacements included, so all obey the same detailed balance.
class UmbrellaEnsemble final : public Ensemble {
public:
    UmbrellaEnsemble(const ProbeGeometry& geometry, WeightedWalk& walk) : geometry_(geometry), walk_(walk) {}

    bool accept(const Trial& trial, Random& random) override {
        if (trial.added && geometry_.excludedByA.contains(geometry_.box, *trial.added)) {
            blocked();
            return false;
        }
        walk_.stay(takeBlocked());
        return walk_.attempt(overlaps(trial.added) - overlaps(trial.removed), trial.ratio, random);
    }

    void endStep() {
        walk_.stay(takeBlocked());
        walk_.endStep();
    }

private:
    int overlaps(const std::optional<Point>& sphere) const {
        return sphere && geometry_.overlapZone.contains(geometry_.box, *sphere) ? 1 : 0;
    }

    ProbeGeometry geometry_;
    WeightedWalk& walk_;
};

/// How many trials without progress mean that more would not help: minutes of CPU time, and seconds if the weights
/// are off. The time for a passage grows as the square of its length.
double patience(const Settings& settings, int top) {
    if (!settings.weights) {
        return 5e7;
    }
    return (settings.sampler == Sampler::tuned ? 3e10 : 1e11) * std::pow(std::max(1.0, top / 200.0), 2);
}

} // namespace

UmbrellaUnit::UmbrellaUnit(const Settings& settings)
    : WorkUnit(settings, {.stage = UnitKey::setUpStage}), exploring_(true) {}

UmbrellaUnit::UmbrellaUnit(const Settings& settings, const UnitKey& key, const UmbrellaUnit& pilot)
    : WorkUnit(settings, key), reusedRatios_(pilot.walk_.logRatios()) {
    const ProbeGeometry geometry(settings, key.r);
    startFrom(settings, pilot.spheres(), geometry.excludedByA);
    walk_ = WeightedWalk(geometry.countOverlaps(spheres()));
}

Zone UmbrellaUnit::subvolume(const Settings& settings) const {
    return ProbeGeometry(settings, key().r).subvolume;
}

void UmbrellaUnit::step(const Settings& settings, Fluid& fluid) {
    UmbrellaEnsemble ensemble(ProbeGeometry(settings, key().r), walk_);
    sample(settings, fluid, ensemble);
    ensemble.endStep();
    record(walk_.level());

    if (phase() == Phase::equilibrating) {
        equilibrate(settings);
        return;
    }
    if (phase() == Phase::weights) {
        refineWeights(settings);
    }
    checkProgress(settings);
}

void UmbrellaUnit::equilibrate(const Settings& settings) {
    if (!drift().passed()) {
        if (drift().betweenWindows()) {
            walk_ = WeightedWalk(walk_.level()); // only the last window tells where p(N_o) peaks
        }
        return;
    }

    // In an ideal gas N_o is Poisson distributed, with p(n + 1)/p(n) = ⟨N_o⟩/(n + 1).
    const double idealMean = settings.mixture.density() * settings.mixture.overlapVolume(settings.probe);
    std::vector<double> guess(std::max(1L, std::lround(walk_.tuning().meanLevel())));
    for (std::size_t n = 0; n < guess.size(); ++n) {
        guess[n] = n < reusedRatios_.size() ? reusedRatios_[n] : std::log(idealMean / static_cast<double>(n + 1));
    }
    walk_.aim(std::move(guess), exploring_ ? trustInIdealGas : trustInReused);
    if (settings.weights) {
        walk_.updateWeights();
        enter(Phase::weights);
    } else {
        beginProduction(0);
    }
}

void UmbrellaUnit::refineWeights(const Settings& settings) {
    ++refiningSteps_;
    if (exploring_ && walk_.roundTrips() > 0) {
        // The first descent outran the fluid's relaxation. Its counts serve only as a guess.
        exploring_ = false;
        walk_.restart(trustInReused);
        refiningSteps_ = 0;
    }
    const double sufficient = key().stage == UnitKey::setUpStage ? evidenceForPilot : evidenceForOthers;
    if (walk_.roundTrips() >= refiningTrips && walk_.leastEvidence() >= sufficient) {
        walk_.updateWeights();
        beginProduction(6 * refiningSteps_ / walk_.roundTrips());
    } else if (sweeps() >= nextUpdate_) {
        walk_.updateWeights();
        nextUpdate_ = sweeps() + settings.weightInterval;
    }
}

/// `span`: how many steps the time series shows from now on.
void UmbrellaUnit::beginProduction(std::int64_t span) {
    walk_.freeze();
    trace().scroll(span);
    enter(Phase::production);
}

void UmbrellaUnit::checkProgress(const Settings& settings) {
    if (static_cast<double>(walk_.trialsWithoutProgress()) < patience(settings, walk_.top())) {
        return;
    }
    const std::string what = walk_.lowest() > 0 ? fmt::format("has not got below {} and must reach 0", walk_.lowest())
                                                : fmt::format("no longer travels between {} and 0", walk_.top());
    stall(fmt::format("The number of overlaps ({}) {}. {}", describeSeparation(key().r), what,
                      settings.weights ? "The fluid is too dense for transfers to relax it: lower η."
                                       : "That is too rare without weights: switch them on."));
}

Scene UmbrellaUnit::scene(const Settings& settings) const {
    return ProbeGeometry(settings, key().r).scene(settings, spheres(), walk_.level());
}

Chart UmbrellaUnit::timeSeries() const {
    Chart chart = overlapTimeSeries();
    chart.series.push_back(recorded());
    if (walk_.top() > 0) {
        chart.guides.push_back({"mean without weights", static_cast<double>(walk_.top())});
    }
    chart.guides.push_back({"probe fits", 0});
    return chart;
}

void UmbrellaUnit::write(OutputArchive& archive) const {
    WorkUnit::write(archive);
    archive(walk_, reusedRatios_, exploring_, refiningSteps_, nextUpdate_);
}

void UmbrellaUnit::read(InputArchive& archive) {
    WorkUnit::read(archive);
    archive(walk_, reusedRatios_, exploring_, refiningSteps_, nextUpdate_);
}

Chart overlapTimeSeries() {
    return {.title = "Overlaps with the probe", .xLabel = "sweeps", .yLabel = "N_o"};
}

} // namespace depletion
