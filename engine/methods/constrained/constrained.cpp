#include "engine/methods/constrained/constrained.h"

#include "engine/methods/constrained/grid.h"
#include "engine/methods/constrained/mirror_unit.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/pooled_walks.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"
#include "engine/sampling/stickiness.h"
#include "engine/stats/histogram.h"

#include <algorithm>
#include <cmath>

namespace depletion::methods::constrained {
namespace {

/// Where N_o is mostly 0, the estimate is a sum over its rare excursions, and a few of those are too skewed for a
/// standard error. A block must then hold this many.
constexpr std::int64_t excursionsPerBlock = 8;

/// p(N_o) for one step in one direction, from the visits of production with the weights unfolded. The steps of ±1,
/// from which the weights are found, would leave out most of what the walk has seen.
struct Direction {
    Direction(const Units& units, int direction) {
        for (const MirrorUnit* unit : unitsAs<MirrorUnit>(units)) {
            if (unit->key().part == direction) {
                replicas.push_back(unit);
                const Histogram own = unit->walk().production().total().visits();
                visits += own;
                const std::vector<double> factors = unit->unfolding(own.counts.size());
                for (std::size_t level = 0; level < factors.size(); ++level) {
                    unfolded.add(level, own[level] * factors[level]);
                }
                roundTrips += unit->phase() >= Phase::production ? unit->walk().roundTrips() : 0;
                deletions += static_cast<double>(unit->moves().deletions.accepted);
            }
        }
    }

    /// ln p(0). A direction has no units if it can cause no overlap.
    Estimate logProbability(const Settings& settings) const {
        if (replicas.empty()) {
            return {0, 0};
        }
        if (unfolded[0] == 0) {
            return {PooledWalks({replicas.begin(), replicas.end()}, {}).distribution.atZero()};
        }
        const double total = unfolded.total();
        std::vector<Influences> influences;
        for (const MirrorUnit* unit : replicas) {
            std::vector<double> scores = unit->unfolding(unfolded.counts.size());
            for (std::size_t level = 0; level < scores.size(); ++level) {
                scores[level] *= (level == 0 ? 1 / unfolded[0] : 0) - 1 / total;
            }
            Influences& replica = influences.emplace_back(Influences{unit->walk().production().stepsPerBlock()});
            for (const TransitionMatrix& block : unit->walk().production().all()) {
                replica.values.push_back(block.visits().scored(scores));
            }
        }
        const bool rare = unfolded[0] > 0.5 * total;
        const double value = std::log(unfolded[0] / total);
        const std::optional<double> error = blockedError(influences, roundTrips / (rare ? excursionsPerBlock : 1));
        // The far tail of a coating may all but never bond. Then the time for which it has not is a bound.
        const double renewals = deletions / settings.expectedSpheres();
        const bool bounded = settings.system.soft() && std::max(-value, 1 / renewals) < 5e-4;
        return {value, error || !bounded ? error : 1 / renewals - value};
    }

    Series series(const char* label) const {
        Series series{.label = label};
        const double total = unfolded.total();
        for (std::size_t level = 0; level < unfolded.counts.size(); ++level) {
            if (unfolded[level] > 0) {
                series.x.push_back(static_cast<double>(level));
                series.y.push_back(std::log(unfolded[level] / total));
            }
        }
        return series;
    }

    std::vector<const MirrorUnit*> replicas;
    Histogram visits;
    Histogram unfolded;
    std::int64_t roundTrips = 0;
    double deletions = 0;
};

/// W − W(far end) at the inner end of each step, summed from the far end inward.
std::map<double, Estimate> sumsOver(const Settings& settings, const StepGrid& grid, const UnitsBySeparation& units) {
    std::map<double, Estimate> sums;
    for (const auto& [inner, outer] :
         std::vector<std::pair<double, double>>(grid.steps().rbegin(), grid.steps().rend())) {
        const Units& own = units.at(inner);
        const Estimate beyond = sums.contains(outer) ? sums[outer] : Estimate{0, 0};
        sums[inner] = own.empty() ? Estimate{}
                                  : beyond - (Direction(own, MirrorUnit::inward).logProbability(settings) -
                                              Direction(own, MirrorUnit::outward).logProbability(settings));
    }
    return sums;
}

/// The point's own step, out of the many that its W rests on.
PointEstimate describeStep(double r, const Units& units) {
    const auto mirrors = unitsAs<WorkUnit>(units);
    PointEstimate point = describeUnits(r, mirrors);
    for (const auto& [direction, name] :
         {std::pair{MirrorUnit::outward, "outward"}, std::pair{MirrorUnit::inward, "inward"}}) {
        const Direction measured(units, direction);
        point.roundTrips = point.roundTrips.value_or(0) + measured.roundTrips;
        if (const double total = measured.unfolded.total(); total > 0) {
            point.diagnostics.push_back(
                {std::string("mean_overlaps_") + name, std::string("Mean N_o, ") + name, measured.unfolded.mean()});
            point.diagnostics.push_back({std::string("possible_percent_") + name,
                                         std::string("Move is possible, ") + name, 100 * measured.unfolded[0] / total,
                                         "%"});
            addFlatness(point, measured.visits, measured.replicas.front()->walk().top(),
                        std::string("flatness_percent_") + name, std::string("Histogram flatness, ") + name);
        }
    }
    return point;
}

Units productionUnits(const Settings& settings, const Units& setUp) {
    const StepGrid grid(settings);
    Units units;
    for (int replica = 0; replica < settings.tuning.replicas; ++replica) {
        for (const auto& [inner, outer] : grid.steps()) {
            const auto add = [&](int direction) {
                units.push_back(
                    std::make_shared<MirrorUnit>(settings, UnitKey{inner, direction, replica}, outer, setUp.front()));
            };
            add(MirrorUnit::outward);
            if (needsBothDirections(settings.system)) {
                add(MirrorUnit::inward);
            }
        }
    }
    return units;
}

Estimates estimate(const Settings& settings, const Work& work) {
    const StepGrid grid(settings);
    const UnitsBySeparation units(work.production);
    std::map<double, Estimate> sums = sumsOver(settings, grid, units);

    Estimates estimates;
    for (const double r : settings.separations) {
        PointEstimate& point = estimates.points.emplace_back(describeStep(r, units.at(r)));
        point.allowance = grid.cutOff(r);
        point.potential = (sums.contains(r) ? sums[r] : Estimate{0, 0}) - Estimate{0, point.allowance};
        point.phase = sums.contains(r) ? point.phase : Phase::production;
        point.diagnostics.push_back({"cut_off", "Part of the error that is the cut-off tail", point.allowance, "kT"});
    }
    waitForWells(settings, work, estimates.points);
    estimates.largestError = largestErrorOf(estimates.points);
    return estimates;
}

// Two points share the steps from where their ways meet, and the tail that is cut off.
std::vector<double> covariance(const Settings& settings, const Work& work, const Estimates& /*estimates*/,
                               std::span<const PointEstimate> points) {
    const StepGrid grid(settings);
    const std::map<double, Estimate> sums = sumsOver(settings, grid, UnitsBySeparation(work.production));
    return covarianceFrom(points, [&](std::size_t i, std::size_t j) {
        const auto shared = sums.find(grid.junction(points[i].r, points[j].r));
        return points[i].allowance * points[j].allowance +
               (shared == sums.end() ? 0 : std::pow(shared->second.error.value(), 2));
    });
}

std::vector<bool> converged(const Settings& settings, const Work& work, const Estimates& /*estimates*/) {
    const UnitsBySeparation units(work.production);
    std::map<std::pair<double, int>, bool> walks;
    std::vector<bool> flags;
    for (const auto& unit : work.production) {
        const UnitKey& key = unit->key();
        const auto [walk, added] = walks.try_emplace({key.r, key.part});
        if (added) {
            walk->second = Direction(units.at(key.r), key.part).logProbability(settings).converged();
        }
        flags.push_back(walk->second && hasOutlastedWells(settings, work, *unit));
    }
    return flags;
}

std::vector<Chart> distributions(const Settings& /*settings*/, const Work& work, double shown) {
    Chart chart{.title = "Unfolded secondary overlaps", .xLabel = "N_o", .yLabel = "ln p(N_o)"};
    const UnitsBySeparation units(work.production);
    const Direction outward(units.at(shown), MirrorUnit::outward);
    chart.series = {outward.series("p⁺, outward"), Direction(units.at(shown), MirrorUnit::inward).series("p⁻, inward")};
    markGap(chart, "ΔW", 0, chart.series.front(), chart.series.back());
    chart.closeUp =
        chart.gap && chart.series.front().x.size() > 30 ? std::optional(Chart::Interval{0, 2}) : std::nullopt;
    return {chart, unfoldingOf({outward.replicas.begin(), outward.replicas.end()})};
}

std::string describeUnit(const UnitKey& key) {
    return describeSeparation(key.r) + (key.part == MirrorUnit::outward ? ", outward" : ", inward");
}

} // namespace

Method method() {
    return {
        .name = "constrained",
        .numeral = "V",
        .title = "Constrained cluster",
        .summary = "Virtual reflections of B give W, in one step from far away or in several.",
        .settings = {"grid_step", "far_gap", "weights", "weight_interval", "subvolume", "subvolume_rate", "cap_angle"},
        .planning = planning(),
        .sampling = {reservoirSetUp, productionUnits, blankUnitOf<ReservoirUnit, MirrorUnit>},
        .estimating = {estimate, covariance, converged},
        .showing = {.distributions = distributions,
                    .previewScene = pairPreview,
                    .emptyTimeSeries = secondaryTimeSeries,
                    .describeUnit = describeUnit}};
}

} // namespace depletion::methods::constrained
