#include "engine/sampling/weighted_unit.h"

#include "engine/sampling/archive.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Evidence, in proposals, that outweighs a guess.
constexpr double weightOfCrude = 10;
constexpr double weightOfReused = 100;

/// Weights are frozen after this many round trips, once each ratio rests on this many proposals. A pilot's serve
/// every other unit, and deserve more care.
constexpr std::int64_t refiningTrips = 2;
constexpr double evidenceForPilot = 300;
constexpr double evidenceForOthers = 40;

} // namespace

void WeightedUnit::setGuess(std::vector<double> logRatios, Guess guess) {
    guess_ = guess;
    walk_.setGuess(std::move(logRatios), guess == Guess::crude ? weightOfCrude : weightOfReused);
    if (guess == Guess::none) {
        beginProduction(0);
    } else {
        walk_.updateWeights();
        enter(Phase::weights);
    }
}

void WeightedUnit::guessPoisson(double mean, const std::vector<double>& known, Guess guess) {
    std::vector<double> logRatios(std::max(1L, std::lround(walk_.tuning().meanLevel())));
    for (std::size_t n = 0; n < logRatios.size(); ++n) {
        logRatios[n] = n < known.size() ? known[n] : std::log(mean / static_cast<double>(n + 1));
    }
    setGuess(std::move(logRatios), guess);
}

void WeightedUnit::concludeStep(const Settings& settings, std::string_view what) {
    walk_.endStep();
    if (phase() == Phase::equilibrating) {
        if (drift().passed()) {
            begin(settings);
        } else if (drift().betweenWindows()) {
            walk_ = WeightedWalk(walk_.level()); // only the last window tells where the distribution peaks
        }
        return;
    }
    if (phase() == Phase::weights) {
        refineWeights(settings);
    }
    checkProgress(settings, what);
}

void WeightedUnit::refineWeights(const Settings& settings) {
    ++refiningSteps_;
    if (guess_ == Guess::crude && walk_.roundTrips() > 0) {
        // The first descent outran the fluid's relaxation. Its counts serve only as a guess.
        guess_ = Guess::reused;
        walk_.restart(weightOfReused);
        refiningSteps_ = 0;
    }
    const double sufficient = key().part == UnitKey::setUp ? evidenceForPilot : evidenceForOthers;
    if (walk_.roundTrips() >= refiningTrips && walk_.leastEvidence() >= sufficient) {
        walk_.updateWeights();
        beginProduction(6 * refiningSteps_ / walk_.roundTrips());
    } else if (sweeps() >= nextUpdate_) {
        walk_.updateWeights();
        nextUpdate_ = sweeps() + settings.tuning.weightInterval;
    }
}

/// `span`: how many steps the time series shows from now on.
void WeightedUnit::beginProduction(std::int64_t span) {
    walk_.freeze();
    trace().scroll(span);
    enter(Phase::production);
}

double WeightedUnit::effortAt(double overlaps) {
    return std::pow(std::max(1.0, overlaps / 200), -2);
}

void WeightedUnit::checkProgress(const Settings& settings, std::string_view what) {
    // Trials without progress that mean that more would not help: minutes of CPU time, and seconds if the user has
    // switched the weights off.
    const bool switchedOff = !settings.tuning.weights && guess_ == Guess::none;
    const double weighted = settings.tuning.sampler == Sampler::tuned ? 3e10 : 1e11;
    if (static_cast<double>(walk_.trialsWithoutProgress()) * effortPerTrial(settings) <
        (switchedOff ? 5e7 : weighted)) {
        return;
    }
    const std::string fault = walk_.lowest() > 0 ? fmt::format("has not got below {} and must reach 0", walk_.lowest())
                                                 : fmt::format("does not travel between {} and 0", walk_.top());
    stall(fmt::format("The {} ({}) {}. {}", what, describeSeparation(key().r), fault,
                      switchedOff ? "That is too rare without weights: switch them on."
                                  : "The fluid changes too slowly for this method at this η."));
}

std::vector<Histogram> WeightedUnit::histograms() const {
    std::vector<Histogram> visits;
    std::ranges::transform(walk_.production().all(), std::back_inserter(visits), &TransitionMatrix::visits);
    return visits;
}

void WeightedUnit::write(OutputArchive& archive) const {
    WorkUnit::write(archive);
    archive(walk_, guess_, refiningSteps_, nextUpdate_);
}

void WeightedUnit::read(InputArchive& archive, int format) {
    WorkUnit::read(archive, format);
    archive(walk_, guess_, refiningSteps_, nextUpdate_);
}

} // namespace depletion
