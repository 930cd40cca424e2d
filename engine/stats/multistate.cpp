#include "engine/stats/multistate.h"

#include "engine/stats/log_sum.h"
#include "engine/stats/newton.h"

#include <cmath>

namespace depletion {

std::optional<MultistateEstimate> estimateMultistate(std::span<const SampledState> states) {
    Histogram all;
    std::vector<double> samples;
    std::vector<double> freeEnergies; // f = −ln Z of every state but the first, where it is 0
    for (const SampledState& state : states) {
        all += state.histogram;
        samples.push_back(state.histogram.total());
        freeEnergies.push_back(states.front().guess - state.guess);
    }
    freeEnergies.erase(freeEnergies.begin());
    const std::size_t unknowns = freeEnergies.size();

    // The probability that a sample at n came from each state but the first: π_k ∝ N_k λ_kⁿ exp(f_k).
    const auto origins = [&](const std::vector<double>& f, std::size_t n) {
        std::vector<double> shares;
        shares.reserve(states.size());
        for (std::size_t k = 0; k < states.size(); ++k) {
            shares.push_back(std::log(samples[k]) + static_cast<double>(n) * states[k].logCoupling +
                             (k > 0 ? f[k - 1] : 0));
        }
        const double logSum = logSumOfExponentials(shares);
        shares.erase(shares.begin());
        std::ranges::transform(shares, shares.begin(), [logSum](double value) { return std::exp(value - logSum); });
        return shares;
    };

    // At the solution each state is credited with as many samples as it gave: Σ_n H(n) π_k(n) − N_k = 0.
    const auto equations = [&](const std::vector<double>& f, Linearisation& system) {
        for (std::size_t n = 0; n < all.counts.size(); ++n) {
            const std::vector<double> shares = origins(f, n);
            for (std::size_t k = 0; k < unknowns; ++k) {
                system.residual(k) += all[n] * shares[k];
                for (std::size_t l = 0; l < unknowns && shares[k] > 1e-30; ++l) {
                    system.slope(k, l) += all[n] * shares[k] * ((k == l ? 1 : 0) - shares[l]);
                }
            }
        }
        for (std::size_t k = 0; k < unknowns; ++k) {
            system.residual(k) -= samples[k + 1];
        }
    };
    const std::optional<Root> root = findRoot(equations, freeEnergies, unknowns - 1);
    if (!root) {
        return std::nullopt;
    }

    MultistateEstimate estimate{.logRatio = -root->values.back()};
    for (std::size_t n = 0; n < all.counts.size(); ++n) {
        const std::vector<double> shares = origins(root->values, n);
        estimate.scores.push_back(std::inner_product(shares.begin(), shares.end(), root->response.begin(), 0.0));
    }
    return estimate;
}

double overlapOf(const Histogram& first, const Histogram& second) {
    const double firstTotal = first.total();
    const double secondTotal = second.total();
    double sum = 0;
    for (std::size_t n = 0; n < first.counts.size() && firstTotal * secondTotal > 0; ++n) {
        sum += std::min(first[n] / firstTotal, second[n] / secondTotal);
    }
    return sum;
}

double perturbed(const SampledState& state, double otherLogCoupling) {
    std::vector<double> terms;
    terms.reserve(state.histogram.counts.size());
    for (std::size_t n = 0; n < state.histogram.counts.size(); ++n) {
        terms.push_back(std::log(state.histogram[n]) + static_cast<double>(n) * (otherLogCoupling - state.logCoupling));
    }
    return logSumOfExponentials(terms) - std::log(state.histogram.total());
}

} // namespace depletion
