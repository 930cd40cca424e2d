#pragma once

#include "engine/model/arrangement.h"
#include "engine/model/settings.h"
#include "engine/results/chart.h"
#include "engine/results/estimates.h"
#include "engine/stats/blocks.h"
#include "engine/stats/histogram.h"
#include "engine/theory/ideal_integral.h"

namespace depletion {

/// From the histogram of the gap to W = −ln(g_L/ξ).
class PairDistribution {
public:
    /// In kT. B enters and leaves a deep well seldom, however many counts it makes there. A larger error than this
    /// rests on under twenty such journeys, and is too small.
    static constexpr double roughestError = 0.25;

    /// `usefulShare` of the moves changed r, and the others repeated a count.
    PairDistribution(const Settings& settings, std::vector<const Blocks<Histogram>*> replicas, double usefulShare);

    struct Fit {
        /// At r itself, contact included, and not as the mean of a bin. The error includes that of ξ.
        Estimate potential{};
        /// The part of that error which stands for the shape of the fit.
        double allowance = 0;
        /// The rest of it, as a vector over the blocks. The product of two is their covariance.
        std::vector<double> pattern{};
    };

    /// `r` is in σb.
    Fit fit(double r) const;
    /// What a cubic over the full window can miss, kT.
    static double misfitOf(const System& system);

    /// The limiting slope of G(R) = ∫ g_L dr. Empty before there are counts.
    std::optional<double> finiteSizeFactor() const;
    Chart pairChart() const;
    Chart integralChart() const;

private:
    /// With its statistical error alone, over the usual window divided by `narrowing`.
    Fit fitted(double r, std::size_t narrowing) const;
    double volumeOf(std::size_t bin) const;
    /// Between bins `first` and `end`: the probability of a count, over that for an ideal gas in the whole box.
    double meanPairFunction(std::size_t first, std::size_t end) const;
    double separationAt(double bin) const;

    System system_;
    Arrangement pair_;
    std::optional<theory::IdealIntegral> ideal_; ///< with a coating
    double boxVolume_;
    std::vector<const Blocks<Histogram>*> replicas_;
    double usefulShare_;
    Histogram counts_;
    double total_;
    std::size_t bins_;         ///< whole ones, as far as B roams
    std::size_t firstDecayed_; ///< where W has decayed
};

} // namespace depletion
