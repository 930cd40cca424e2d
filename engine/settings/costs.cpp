#include "engine/settings/costs.h"

#include "engine/settings/resolve.h"

#include <cmath>

namespace depletion {
namespace {

/// W at contact, with every other setting left to its default.
struct Measurement {
    std::string method;
    std::string depletant;
    double q;
    double eta;
    double beforeResults;
    double varianceSeconds;
};

/// The logarithms of measured over expected cost, at one state.
struct Correction {
    Settings settings;
    double beforeResults;
    double varianceSeconds;
};

std::vector<Correction> findCorrections() {
    const std::vector<Measurement> table{
#include "engine/settings/measured_costs.inc"
    };
    std::vector<Correction> corrections;
    for (const Measurement& row : table) {
        const Settings settings =
            resolve({{"method", row.method}, {"depletant", row.depletant}, {"q", row.q}, {"eta", row.eta}, {"r", 1.0}});
        const Cost expected = methodOf(settings).cost(settings);
        corrections.push_back({settings, std::log(row.beforeResults / expected.beforeResults),
                               std::log(row.varianceSeconds / expected.varianceSeconds)});
    }
    return corrections;
}

/// A factor of e in q counts as much as a step of 0.1 in η among hard spheres.
double squaredDistance(const Mixture& first, const Mixture& second) {
    const double step = first.depletant == Depletant::hard ? 0.1 : 1;
    return std::pow(std::log(first.q / second.q), 2) + std::pow((first.eta - second.eta) / step, 2);
}

} // namespace

Cost costOf(const Settings& settings) {
    static const std::vector<Correction> corrections = findCorrections();
    double weights = 0;
    double beforeResults = 0;
    double varianceSeconds = 0;
    for (const Correction& near : corrections) {
        if (near.settings.method == settings.method && near.settings.mixture.depletant == settings.mixture.depletant) {
            const double weight = std::pow(0.01 + squaredDistance(near.settings.mixture, settings.mixture), -3);
            weights += weight;
            beforeResults += weight * near.beforeResults;
            varianceSeconds += weight * near.varianceSeconds;
        }
    }
    Cost cost = methodOf(settings).cost(settings);
    if (weights > 0) {
        cost.beforeResults *= std::exp(beforeResults / weights);
        cost.varianceSeconds *= std::exp(varianceSeconds / weights);
    }
    return cost;
}

double secondsPerSweep(const Settings& settings) {
    return static_cast<double>(settings.trialsPerSweep()) * secondsPerTrial(settings) +
           methodOf(settings).cost(settings).perSweep;
}

} // namespace depletion
