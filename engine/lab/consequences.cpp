#include "engine/lab/consequences.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

constexpr double decayed = 0.05; ///< kT
constexpr double furthestGap = 14;
/// In σs. The midpoint rule needs it this fine, since exp(−W) falls by e within 0.004 σs at q = 0.01.
constexpr double finestStep = 2e-4;

/// The best theory's W at a gap. Its shape tells what the spacing of the points can hide.
double expectedAt(const Theories& theories, double gap) {
    return theories.potential(theories.best(), theories.system().separation(gap));
}

double decayGap(const Theories& theories) {
    if (const System& system = theories.system(); !system.additive()) { // no theory knows where it ends
        int eighths = 8;
        while (system.tail(eighths / 8.0) > decayed && (eighths + 2) * system.q <= 8 * System::furthestFromContact) {
            ++eighths;
        }
        return eighths / 8.0;
    }
    int eighths = static_cast<int>(8 * theories.system().range()) - 1;
    while (eighths > 8 && std::abs(expectedAt(theories, eighths / 8.0)) < decayed) {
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
double excessAllowance(const MeasuredCurve& sampled, const Theories& theories) {
    double whole = 0;
    overShells(sampled.system(), 0, sampled.gaps().back(),
               [&](double gap, double shell) { whole += shell * std::expm1(-expectedAt(theories, gap)); });
    // The swings of the tail may happen to cancel in theory and not in fact, so its largest partial sum counts.
    double tail = 0;
    double largestTail = 0;
    overShells(sampled.system(), sampled.gaps().back(), furthestGap, [&](double gap, double shell) {
        tail -= shell * std::expm1(-expectedAt(theories, gap));
        largestTail = std::max(largestTail, std::abs(tail));
    });
    if (const System& system = sampled.system(); system.soft()) { // and there the theory may have no tail at all
        double bound = 0;
        for (int quarters = 0; quarters < 4 * furthestGap; ++quarters) {
            const double gap = sampled.gaps().back() + (quarters + 0.5) / 4;
            bound += 0.25 * std::pow(1 + system.spread() * gap, 2) * system.tail(gap);
        }
        largestTail = std::max(largestTail, system.solvent.ideal() ? 0 : bound / 2);
    }
    return std::hypot(*excessOf(sampled).value - whole, largestTail);
}

std::optional<Consequences::Barrier> barrierOf(const MeasuredCurve& curve, const MeasuredCurve& sampled,
                                               const Theories& theories) {
    double top = 0;
    for (int hundredths = 1; hundredths <= 100 * std::max(1.0, theories.system().partingGap()); ++hundredths) {
        top = curve.potential(hundredths / 100.0) > curve.potential(top) ? hundredths / 100.0 : top;
    }
    const Estimate allowance{0, std::abs(sampled.potential(top) - expectedAt(theories, top))};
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
    for (int eighths = 0, previous = -1; previous < 8 * end; eighths += theories.system().eighthsAfter(eighths)) {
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
    std::vector<double> expected;
    std::ranges::transform(curve.gaps(), std::back_inserter(expected),
                           [&](double gap) { return expectedAt(theories, gap); });
    const MeasuredCurve sampled = curve.with(std::move(expected));

    std::vector<Estimate> forces;
    for (const double gap : curve.gaps()) {
        const MeasuredCurve::Weights weights = curve.forceWeights(gap);
        const double exact = theories.force(theories.best(), curve.system().separation(gap));
        forces.push_back(curve.sum(weights) - Estimate{0, std::abs(*sampled.sum(weights).value - exact)});
    }
    return Consequences{curve.sum(curve.potentialWeights(0)) * -1, barrierOf(curve, sampled, theories),
                        std::move(forces), excessOf(curve) - Estimate{0, excessAllowance(sampled, theories)}};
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
