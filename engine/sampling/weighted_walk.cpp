#include "engine/sampling/weighted_walk.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace depletion {

inline double WeightedWalk::factor(int change) const {
    return std::exp(weight(level_ + change) - weight(level_));
}

Bias WeightedWalk::weighted(Bias bias) const {
    bias.factor *= factor(bias.overlapChange);
    bias.weights = {weight(level_), weight(level_ + bias.overlapChange)};
    return bias;
}

bool WeightedWalk::attempt(int change, double ratio, Random& random) {
    ++trialsHere_;
    if (change == 0) {
        return random.chance(ratio);
    }
    counts().addProposal(level_, change, std::min(1.0, ratio));
    if (!random.chance(ratio * factor(change))) {
        return false;
    }
    countTrialsHere();
    arriveAt(level_ + change);
    return true;
}

void WeightedWalk::countTrialsHere() {
    counts().addTrials(level_, static_cast<double>(trialsHere_));
    trialsWithoutProgress_ += trialsHere_;
    trialsHere_ = 0;
}

void WeightedWalk::arriveAt(int level) {
    level_ = level;
    if (level < lowest_) {
        lowest_ = level;
        trialsWithoutProgress_ = 0;
    }
    if (descending_ ? level == 0 : level >= top()) {
        descending_ = !descending_;
        ++passages_;
        trialsWithoutProgress_ = 0;
    }
}

void WeightedWalk::endStep() {
    countTrialsHere();
    if (frozen_) {
        production_.endStep();
    }
}

void WeightedWalk::setGuess(std::vector<double> guess, double guessWeight) {
    guess_ = std::move(guess);
    guessWeight_ = guessWeight;
    tuning_ = {};
    lowest_ = level_;
    descending_ = true;
    passages_ = 0;
    trialsWithoutProgress_ = 0;
}

void WeightedWalk::restart(double guessWeight) {
    beforeRestart_ += tuning_;
    setGuess(logRatios(), guessWeight);
}

std::vector<double> WeightedWalk::logRatios() const {
    // A guess errs smoothly. So where the evidence is thin, the correction is carried down from the level above, and
    // that lets the walk push on into levels that it has never seen.
    std::vector<double> ratios = guess_;
    double correction = 0;
    for (int level = top() - 1; level >= 0; --level) {
        if (const std::optional<double> measured = tuning_.logRatio(level)) {
            const double evidence = tuning_.evidence(level);
            correction += evidence / (evidence + guessWeight_) * (*measured - guess_[level] - correction);
        }
        ratios[level] += correction;
    }
    return ratios;
}

void WeightedWalk::updateWeights() {
    weights_ = {0};
    for (const double ratio : logRatios()) {
        weights_.push_back(weights_.back() - ratio);
    }
}

double WeightedWalk::leastEvidence() const {
    double least = std::numeric_limits<double>::infinity();
    for (int level = 0; level < top(); ++level) {
        least = std::min(least, tuning_.evidence(level));
    }
    return least;
}

void WeightedWalk::freeze() {
    frozen_ = true;
    passages_ = 0;
}

} // namespace depletion
