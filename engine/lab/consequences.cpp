#include "engine/lab/consequences.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

constexpr double decayed = 0.05; ///< kT
constexpr double furthestGap = 14;
/// In σs. The midpoint rule needs it this fine, since exp(−W) falls by e within 0.004 σs at q = 0.01.
constexpr double finestStep = 2e-4;

double decayGap(const Theories& theories) {
    int eighths = static_cast<int>(8 * theories.system().range()) - 1;
    while (eighths > 8 && std::abs(theories.functional().potential(eighths / 8.0)) < decayed) {
        --eighths;
    }
    return theories.system().solvent.hard() ? (eighths + 1) / 8.0 : 1;
}

/// Calls `add` with the middle of each short stretch between two gaps, and its share of the places that B can take.
template <class Add>
void overShells(const System& system, double from, double to, Add add) {
    for (double gap = from; gap < to;) {
        const double step = std::min({finestStep + gap / 100, 0.01, to - gap});
        add(gap + step / 2, std::pow(1 + system.spread() * (gap + step / 2), 2) * step);
        gap = std::max(gap + step, std::nextafter(gap, to));
    }
}

/// With the statistical error alone.
Estimate excessOf(const MeasuredCurve& curve) {
    MeasuredCurve::Weights slopes(curve.gaps().size());
    double value = 0;
    overShells(curve.system(), 0, curve.gaps().back(), [&](double gap, double shell) {
        const double boltzmann = std::exp(-curve.potential(gap));
        curve.addPotential(gap, shell * boltzmann, slopes);
        value += shell * (boltzmann - 1);
    });
    return {value, curve.sum(slopes).error};
}

/// What the excess of the theory's curve would be off by, if it were known only at the points of `sampled`.
double excessAllowance(const MeasuredCurve& sampled, const theory::DensityFunctional& functional) {
    double whole = 0;
    overShells(sampled.system(), 0, sampled.gaps().back(),
               [&](double gap, double shell) { whole += shell * std::expm1(-functional.potential(gap)); });
    // The swings of the tail may happen to cancel in theory and not in fact, so its largest partial sum counts.
    double tail = 0;
    double largestTail = 0;
    overShells(sampled.system(), sampled.gaps().back(), furthestGap, [&](double gap, double shell) {
        tail -= shell * std::expm1(-functional.potential(gap));
        largestTail = std::max(largestTail, std::abs(tail));
    });
    return std::hypot(*excessOf(sampled).value - whole, largestTail);
}

std::optional<Consequences::Barrier> barrierOf(const MeasuredCurve& curve, const MeasuredCurve& sampled,
                                               const theory::DensityFunctional& functional) {
    double top = 0;
    for (int hundredths = 1; hundredths <= 100; ++hundredths) {
        top = curve.potential(hundredths / 100.0) > curve.potential(top) ? hundredths / 100.0 : top;
    }
    const Estimate allowance{0, std::abs(sampled.potential(top) - functional.potential(top))};
    MeasuredCurve::Weights weights = curve.potentialWeights(top);
    const Estimate height = curve.sum(weights) - allowance;
    curve.addPotential(0, -1, weights);
    if (*height.value <= 3 * *height.error) {
        return std::nullopt;
    }
    return Consequences::Barrier{top, height, curve.sum(weights) - allowance};
}

} // namespace

std::vector<double> missingSeparations(const Theories& theories, std::span<const double> gaps) {
    constexpr double rounding = 1e-4; // of a gap whose r was typed with six decimals
    const double end = decayGap(theories);
    std::vector<double> missing;
    for (int eighths = 0, previous = -1; previous < 8 * end; eighths += eighths < 10 ? 1 : 2) {
        const double gap = std::min(end, eighths / 8.0);
        const auto above = std::ranges::lower_bound(gaps, gap - rounding);
        const bool there = above != gaps.end() && *above < gap + rounding;
        const bool between =
            above != gaps.end() && above != gaps.begin() && *above - *(above - 1) < (gap < 1.25 ? 0.25 : 0.5) + 0.01;
        if (!there && !between) {
            missing.push_back(std::round(1e9 * theories.system().separation(eighths / 8.0)) / 1e9);
        }
        previous = eighths;
    }
    return missing;
}

std::optional<Consequences> consequencesOf(const MeasuredCurve& curve, const Theories& theories) {
    if (!missingSeparations(theories, curve.gaps()).empty()) {
        return std::nullopt;
    }
    const theory::DensityFunctional& functional = theories.functional();
    std::vector<double> expected;
    std::ranges::transform(curve.gaps(), std::back_inserter(expected),
                           [&](double gap) { return functional.potential(gap); });
    const MeasuredCurve sampled = curve.with(std::move(expected));

    std::vector<Estimate> forces;
    for (const double gap : curve.gaps()) {
        const MeasuredCurve::Weights weights = curve.forceWeights(gap);
        const double exact = theories.force(Theory::densityFunctional, curve.system().separation(gap));
        forces.push_back(curve.sum(weights) - Estimate{0, std::abs(*sampled.sum(weights).value - exact)});
    }
    return Consequences{curve.sum(curve.potentialWeights(0)) * -1, barrierOf(curve, sampled, functional),
                        std::move(forces), excessOf(curve) - Estimate{0, excessAllowance(sampled, functional)}};
}

Estimate secondVirialOf(const System& system, const Estimate& excess) {
    return Estimate{1, 0} - excess * (3 * system.spread());
}

std::string describeAggregation(const System& system, const Estimate& excess) {
    if (system.atWall()) {
        if (std::abs(*excess.value) < 2 * *excess.error) {
            return "The wall neither gathers such colloids nor keeps them off, within two errors.";
        }
        return *excess.value > 0 ? "Such colloids gather at the wall: it holds as many more as a layer of the "
                                   "suspension of that thickness."
                                 : "Such colloids keep off the wall: it lacks as many as a layer of the suspension of "
                                   "that thickness.";
    }
    const Estimate secondVirial = secondVirialOf(system, excess);
    if (!system.twins()) {
        return "That is for a pair of one of each kind. Whether either kind aggregates depends on the pairs of its "
               "own.";
    }
    constexpr double condensation = -1.5;
    const double margin = 2 * secondVirial.error.value();
    if (*secondVirial.value < condensation - margin) {
        return "Such colloids would aggregate, given enough of them: that sets in below about −1.5.";
    }
    if (*secondVirial.value > condensation + margin) {
        return "Such colloids would stay dispersed: aggregation sets in only below about −1.5.";
    }
    return "It is too close to call: aggregation sets in below about −1.5, which is within two errors.";
}

} // namespace depletion
