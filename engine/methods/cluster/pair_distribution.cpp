#include "engine/methods/cluster/pair_distribution.h"

#include "engine/methods/cluster/cluster_unit.h"
#include "engine/stats/newton.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace depletion {
namespace {

/// ln g is fitted by a cubic over a window of bins. Below the parting gap it is one for ideal depletants, and nearly so
/// for hard ones. There the force has a cusp, which no window may cross, and just beyond it changes fastest. A coating
/// adds features of its own.
constexpr std::size_t terms = 4;
constexpr std::size_t windowBelowCusp = 40;
constexpr std::size_t windowAboveCusp = 25;
constexpr std::size_t windowWithCoating = 20;

/// A block must hold this many independent counts within the window. One block's worth gives a rough value.
constexpr double countsPerBlock = 40;

std::array<double, terms> powersOf(double u) {
    return {1, u, u * u, u * u * u};
}

} // namespace

PairDistribution::PairDistribution(const Settings& settings, std::vector<const Blocks<Histogram>*> replicas,
                                   double usefulShare)
    : system_(settings.system), pair_(settings, system_.contact()), boxVolume_(settings.boxVolume()),
      replicas_(std::move(replicas)), usefulShare_(usefulShare),
      bins_(static_cast<std::size_t>((pair_.furthestDistance() - pair_.contactDistance()) / gapBin + 1e-4)),
      firstDecayed_(static_cast<std::size_t>(std::ceil(system_.range() / gapBin - 1e-6))) {
    for (const Blocks<Histogram>* replica : replicas_) {
        counts_ += replica->total();
    }
    total_ = counts_.total();
    if (system_.coated() && total_ > 0) {
        ideal_.emplace(system_);
    }
}

double PairDistribution::separationAt(double bin) const {
    return system_.separation(bin * gapBin);
}

double PairDistribution::volumeOf(std::size_t bin) const {
    const double inner = pair_.contactDistance() + static_cast<double>(bin) * gapBin;
    return pair_.a().volumeBetween(pair_.box(), inner, inner + gapBin);
}

double PairDistribution::meanPairFunction(std::size_t first, std::size_t end) const {
    double count = 0;
    double volume = 0;
    for (std::size_t bin = first; bin < end; ++bin) {
        count += counts_[bin];
        volume += volumeOf(bin);
    }
    return count / total_ * boxVolume_ / volume;
}

std::optional<double> PairDistribution::finiteSizeFactor() const {
    // The slope of G is the mean of g_L, and weighting that by volume uses every count alike.
    const double factor = total_ > 0 ? meanPairFunction(firstDecayed_, bins_) : 0;
    return factor > 0 ? std::optional(factor) : std::nullopt;
}

// It was found by fitting known curves, and grows with the depth of the well and with η. It falls as the fourth power
// of the window's width.
double PairDistribution::misfitOf(const System& system) {
    const double scale = 0.025 * system.solvent.packing();
    return system.coated() ? scale * system.depth() / 4 : scale * system.solvent.density() * system.lensVolume(0);
}

PairDistribution::Fit PairDistribution::fit(double r) const {
    Fit best = fitted(r, 1);
    best.allowance += misfitOf(system_);
    // Once the misfit would be most of the error, half the window does better.
    if (best.potential.error && *best.potential.error < best.allowance) {
        if (const Fit narrow = fitted(r, 2); narrow.potential.converged()) {
            best = {narrow.potential, narrow.allowance + misfitOf(system_) / 16, narrow.pattern};
        }
    }
    best.potential = best.potential - Estimate{0, best.allowance};
    return best;
}

PairDistribution::Fit PairDistribution::fitted(double r, std::size_t narrowing) const {
    const std::optional<double> factor = finiteSizeFactor();
    const double centre = system_.gap(r) / gapBin;
    const auto cuspBin = static_cast<std::size_t>(system_.cusp() ? (*system_.cusp() + 0.001) / gapBin : 0);
    const bool below = cuspBin > 0 && centre < static_cast<double>(cuspBin) + 1e-6;
    const std::size_t widest = below ? std::min(cuspBin, windowBelowCusp) : windowAboveCusp;
    const std::size_t width = (system_.coated() ? std::min(widest, windowWithCoating) : widest) / narrowing;
    const auto first = std::clamp(static_cast<std::size_t>(std::max(0.0, centre - static_cast<double>(width) / 2)),
                                  below ? 0 : cuspBin, (below ? cuspBin : bins_) - width);
    const double inWindow = counts_.scored(std::vector<double>(width, 1), first) * usefulShare_;
    if (!factor || inWindow < countsPerBlock) {
        return {};
    }

    // Poisson's likelihood, for counts whose mean is (what g = 1 would give) × exp(cubic). Its constant term is −W.
    const double flat = *factor * total_ / boxVolume_;
    const auto powersAt = [&](std::size_t bin) {
        return powersOf((static_cast<double>(bin) + 0.5 - centre) / static_cast<double>(width));
    };
    const auto meanAt = [&](const std::vector<double>& cubic, std::size_t bin) {
        const auto powers = powersAt(bin);
        return flat * volumeOf(bin) * std::exp(std::inner_product(powers.begin(), powers.end(), cubic.begin(), 0.0));
    };
    const auto equations = [&](const std::vector<double>& cubic, Linearisation& system) {
        for (std::size_t bin = first; bin < first + width; ++bin) {
            const auto powers = powersAt(bin);
            const double mean = meanAt(cubic, bin);
            for (std::size_t k = 0; k < terms; ++k) {
                system.residual(k) += (mean - counts_[bin]) * powers[k];
                for (std::size_t l = 0; l < terms; ++l) {
                    system.slope(k, l) += mean * powers[k] * powers[l];
                }
            }
        }
    };
    const std::optional<Root> root = findRoot(equations, std::vector<double>(terms), 0);
    if (!root) {
        return {};
    }

    // A count in the window moves the fit, and one beyond the range of W moves ξ.
    std::vector<double> scores;
    for (std::size_t bin = first; bin < first + width; ++bin) {
        const auto powers = powersAt(bin);
        scores.push_back(std::inner_product(powers.begin(), powers.end(), root->response.begin(), 0.0));
    }
    const std::vector<double> decayed(bins_ - firstDecayed_, 1);
    const double decayedCount = counts_.scored(decayed, firstDecayed_);
    const auto influence = [&](const Histogram& block) {
        return block.scored(decayed, firstDecayed_) / decayedCount - block.scored(scores, first);
    };
    std::vector<Influences> influences;
    influences.reserve(replicas_.size());
    std::vector<double> pattern;
    for (const Blocks<Histogram>* replica : replicas_) {
        std::ranges::copy(influences.emplace_back(influencesOf(*replica, influence)).values,
                          std::back_inserter(pattern));
    }
    std::optional<double> error = blockedError(influences, std::llround(inWindow / countsPerBlock));
    if (error > roughestError) {
        error.reset();
    }
    const double length = std::sqrt(std::inner_product(pattern.begin(), pattern.end(), pattern.begin(), 0.0));
    for (double& value : pattern) {
        value *= error.value_or(0) / length;
    }
    // What the same fit would make of the ideal depletant's curve, whose features a crowd sharpens.
    double misfit = ideal_ ? -ideal_->potential(system_.gap(r)) : 0;
    for (std::size_t bin = first; ideal_ && bin < first + width; ++bin) {
        misfit += scores[bin - first] * meanAt(root->values, bin) *
                  ideal_->potential((static_cast<double>(bin) + 0.5) * gapBin);
    }
    return {.potential = {-root->values.front(), error},
            .allowance = std::abs(misfit) * std::sqrt(system_.solvent.crowding()),
            .pattern = std::move(pattern)};
}

Chart PairDistribution::pairChart() const {
    Chart chart{.title = "Pair distribution", .xLabel = "r / σ_b", .yLabel = "g_L(r)"};
    if (const std::optional<double> factor = finiteSizeFactor()) {
        chart.guides.push_back({"ξ", *factor});
        Series& series = chart.series.emplace_back();
        const std::size_t group = std::max<std::size_t>(2, bins_ / 500);
        for (std::size_t bin = 0; bin + group <= bins_; bin += group) {
            series.x.push_back(separationAt(static_cast<double>(2 * bin + group) / 2));
            series.y.push_back(meanPairFunction(bin, bin + group));
        }
    }
    return chart;
}

Chart PairDistribution::integralChart() const {
    Chart chart{.title = "Integral G(R)", .xLabel = "R / σ_b", .yLabel = "G(R) / σ_b"};
    if (const std::optional<double> factor = finiteSizeFactor()) {
        Series integral{.label = "G(R)", .x = {system_.contact()}, .y = {0}};
        for (std::size_t bin = 0; bin < bins_; ++bin) {
            integral.x.push_back(separationAt(static_cast<double>(bin + 1)));
            integral.y.push_back(integral.y.back() + meanPairFunction(bin, bin + 1) * gapBin * system_.q);
        }
        const double end = integral.x.back();
        const double height = integral.y.back();
        chart.series = {{.label = "slope ξ",
                         .x = {system_.contact(), end},
                         .y = {height - *factor * (end - system_.contact()), height}},
                        std::move(integral)};
    }
    return chart;
}

} // namespace depletion
