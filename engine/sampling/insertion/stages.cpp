#include "engine/sampling/insertion/stages.h"

#include "engine/stats/log_sum.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

constexpr int trialStages = 1000;
constexpr double hardestCoupling = 1e-9;

struct TrialStage {
    Stage stage;
    std::vector<double> probabilities; ///< p(N_o | λ)
};

TrialStage trialStage(const LogDistribution& overlaps, int index) {
    TrialStage trial{{.logCoupling = std::log(hardestCoupling) * index / (trialStages - 1)}, overlaps.values};
    std::vector<double>& p = trial.probabilities;
    for (std::size_t n = 0; n < p.size(); ++n) {
        p[n] += static_cast<double>(n) * trial.stage.logCoupling;
    }
    trial.stage.logProbability = logSumOfExponentials(p);
    for (std::size_t n = 0; n < p.size(); ++n) {
        p[n] = std::exp(p[n] - trial.stage.logProbability);
        trial.stage.meanOverlaps += static_cast<double>(n) * p[n];
    }
    return trial;
}

/// With the right weights, a move between two stages is accepted as often as their distributions overlap.
double acceptanceBetween(const TrialStage& first, const TrialStage& second) {
    double sum = 0;
    for (std::size_t n = 0; n < first.probabilities.size(); ++n) {
        sum += std::min(first.probabilities[n], second.probabilities[n]);
    }
    return sum;
}

} // namespace

std::vector<Stage> chooseStages(const LogDistribution& overlaps, double acceptance) {
    TrialStage last = trialStage(overlaps, 0);
    std::vector<Stage> stages{last.stage};
    for (int index = 1; index < trialStages; ++index) {
        if (index == trialStages - 1 || acceptanceBetween(last, trialStage(overlaps, index + 1)) < acceptance) {
            last = trialStage(overlaps, index);
            stages.push_back(last.stage);
        }
    }
    return stages;
}

int expectedStages(const Settings& settings) {
    // The stages lie a fixed number of standard deviations of N_o apart, and that grows as √N_o.
    const double stiffness = 1 + std::log(settings.system.solvent.crowding()) / 15;
    return 2 + static_cast<int>(0.6 * stiffness * std::sqrt(settings.meanOverlaps()) /
                                (1 - settings.tuning.stageAcceptance));
}

float opacityOf(const Stage& stage, const Settings& settings, Leg leg) {
    return static_cast<float>(std::clamp(1 - stage.meanOverlaps / meanCount(settings, leg), 0.0, 1.0));
}

void StageEnsemble::setStage(const Stage& stage) {
    coupling_ = std::exp(stage.logCoupling);
}

bool StageEnsemble::accept(const Trial& trial, Random& random) {
    blocked(); // whatever the verdict, it is one more trial made at this N_o
    if (geometry_.hitsA(trial)) {
        return false;
    }
    const int change = geometry_.overlapChange(trial);
    const double ratio = geometry_.ratio(trial);
    if (change == 0) {
        return random.chance(ratio);
    }
    if (!random.chance(change > 0 ? ratio * coupling_ : ratio / coupling_)) {
        return false;
    }
    countTrials();
    overlapCount_ += change;
    ++changes_;
    return true;
}

Bias StageEnsemble::bias(const Trial& trial) const {
    Bias bias = geometry_.bias(trial, overlapCount_);
    bias.factor *= std::pow(coupling_, bias.overlapChange);
    bias.logCoupling = std::log(coupling_);
    return bias;
}

void StageEnsemble::countTrials() {
    const auto trials = static_cast<double>(takeBlocked());
    if (histogram_ != nullptr) {
        histogram_->add(overlapCount_, trials);
    }
}

} // namespace depletion
