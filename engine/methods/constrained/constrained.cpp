#include "engine/methods/constrained/constrained.h"

#include "engine/methods/constrained/grid.h"
#include "engine/methods/constrained/mirror_unit.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/geometry.h"
#include "engine/sampling/pooled_walks.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"
#include "engine/stats/histogram.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// Where N_o is mostly 0, the estimate is a sum over its rare excursions, and a few of those are too skewed for a
/// standard error. A block must then hold this many.
constexpr std::int64_t excursionsPerBlock = 8;

/// p(N_o) for one step in one direction, from the visits of production with the weights unfolded. The steps of ±1,
/// from which the weights are found, would leave out most of what the walk has seen.
struct Direction {
    Direction(const Units& units, int direction) {
        for (const MirrorUnit* unit : unitsAs<MirrorUnit>(units)) {
            if (unit->key().stage == direction) {
                replicas.push_back(unit);
                const Histogram own = unit->walk().production().total().visits();
                visits += own;
                const std::vector<double> factors = unit->unfolding(own.counts.size());
                for (std::size_t level = 0; level < factors.size(); ++level) {
                    unfolded.add(level, own[level] * factors[level]);
                }
                roundTrips += unit->phase() >= Phase::production ? unit->walk().roundTrips() : 0;
            }
        }
    }

    /// ln p(0). A direction has no units if it can cause no overlap.
    Estimate logProbability() const {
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
        return {std::log(unfolded[0] / total), blockedError(influences, roundTrips / (rare ? excursionsPerBlock : 1))};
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
};

/// W − W(far end) at the inner end of each step, summed from the far end inward.
std::map<double, Estimate> sumsOver(const StepGrid& grid, const UnitsBySeparation& units) {
    std::map<double, Estimate> sums;
    for (const auto& [inner, outer] :
         std::vector<std::pair<double, double>>(grid.steps().rbegin(), grid.steps().rend())) {
        const Units& own = units.at(inner);
        const Estimate beyond = sums.contains(outer) ? sums[outer] : Estimate{0, 0};
        sums[inner] = own.empty() ? Estimate{}
                                  : beyond - (Direction(own, MirrorUnit::inward).logProbability() -
                                              Direction(own, MirrorUnit::outward).logProbability());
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

class Constrained final : public Method {
public:
    double automaticGridStep(const Settings& settings) const override {
        if (settings.sampler == Sampler::paper) {
            return 0.05;
        }
        // Fewer steps are cheaper, until each sweeps dozens of spheres: the contact density, which is the pressure,
        // times πR² for each unit of length.
        const double sweptPerLength =
            settings.mixture.pressure() * std::numbers::pi * std::pow(settings.mixture.exclusionRadius(), 2);
        for (const double step : {0.5, 0.25, 0.125}) {
            if (sweptPerLength * step < 35) {
                return step;
            }
        }
        return 0.05;
    }

    double automaticFarGap(const Settings& settings) const override {
        if (settings.mixture.depletant == Depletant::ideal) {
            return 1;
        }
        const double allowed = std::min(0.02, settings.budget.error.value_or(0.05) / 5);
        double gap = 2;
        while (gap < 10 && settings.mixture.tail(gap) > allowed) {
            gap += 0.25;
        }
        return gap;
    }

    int automaticReplicas(const Settings& /*settings*/) const override { return 2; } // the steps make units enough

    /// The two directions of a step share the time.
    std::int64_t firstRound(const Settings& settings, const Work& work) const override {
        return Method::firstRound(settings, work) / (settings.mixture.depletant == Depletant::hard ? 2 : 1);
    }

    BoxRule boxRule(const Settings& settings) const override {
        const StepGrid grid(settings);
        double furthest = settings.separations.back();
        for (const auto& [inner, outer] : grid.steps()) {
            furthest = std::max(furthest, outer);
        }
        return boxForPair(settings.mixture, furthest);
    }

    double errorFloor(const Settings& settings) const override {
        const StepGrid grid(settings);
        double largest = 0;
        for (const double r : settings.separations) {
            largest = std::max(largest, grid.cutOff(r));
        }
        return largest;
    }

    Units setUpUnits(const Settings& settings) const override { return {std::make_shared<ReservoirUnit>(settings)}; }

    Units productionUnits(const Settings& settings, const Units& setUp) const override {
        const StepGrid grid(settings);
        Units units;
        for (int replica = 0; replica < settings.replicas; ++replica) {
            for (const auto& [inner, outer] : grid.steps()) {
                const auto add = [&](int direction) {
                    units.push_back(std::make_shared<MirrorUnit>(settings, UnitKey{inner, direction, replica}, outer,
                                                                 setUp.front()));
                };
                add(MirrorUnit::outward);
                // On the way in, swept spheres land on B's far side. Ideal ones overlap nothing there, so p⁻(0) = 1.
                if (settings.mixture.depletant == Depletant::hard) {
                    add(MirrorUnit::inward);
                }
            }
        }
        return units;
    }

    std::unique_ptr<WorkUnit> blankUnit(bool setUp) const override { return blank<ReservoirUnit, MirrorUnit>(setUp); }

    Estimates estimate(const Settings& settings, const Work& work) const override {
        const StepGrid grid(settings);
        const UnitsBySeparation units(work.production);
        std::map<double, Estimate> sums = sumsOver(grid, units);

        Estimates estimates;
        for (const double r : settings.separations) {
            PointEstimate& point = estimates.points.emplace_back(describeStep(r, units.at(r)));
            point.allowance = grid.cutOff(r);
            point.potential = (sums.contains(r) ? sums[r] : Estimate{0, 0}) - Estimate{0, point.allowance};
            point.phase = sums.contains(r) ? point.phase : Phase::production;
            point.diagnostics.push_back(
                {"cut_off", "Part of the error that is the cut-off tail", point.allowance, "kT"});
        }
        estimates.largestError = largestErrorOf(estimates.points);
        return estimates;
    }

    // Two points share the steps from where their ways meet, and the tail that is cut off.
    std::vector<double> covariance(const Settings& settings, const Work& work, const Estimates& /*estimates*/,
                                   std::span<const PointEstimate> points) const override {
        const StepGrid grid(settings);
        const std::map<double, Estimate> sums = sumsOver(grid, UnitsBySeparation(work.production));
        return covarianceFrom(points, [&](std::size_t i, std::size_t j) {
            const auto shared = sums.find(grid.junction(points[i].r, points[j].r));
            return points[i].allowance * points[j].allowance +
                   (shared == sums.end() ? 0 : std::pow(shared->second.error.value(), 2));
        });
    }

    std::vector<bool> converged(const Settings& /*settings*/, const Work& work,
                                const Estimates& /*estimates*/) const override {
        const UnitsBySeparation units(work.production);
        std::map<std::pair<double, int>, bool> walks;
        std::vector<bool> flags;
        for (const auto& unit : work.production) {
            const UnitKey& key = unit->key();
            const auto [walk, added] = walks.try_emplace({key.r, key.stage});
            if (added) {
                walk->second = Direction(units.at(key.r), key.stage).logProbability().converged();
            }
            flags.push_back(walk->second);
        }
        return flags;
    }

    std::vector<Chart> distributions(const Settings& /*settings*/, const Work& work, double shown) const override {
        Chart chart{.title = "Unfolded secondary overlaps", .xLabel = "N_o", .yLabel = "ln p(N_o)"};
        const UnitsBySeparation units(work.production);
        chart.series = {Direction(units.at(shown), MirrorUnit::outward).series("p⁺, outward"),
                        Direction(units.at(shown), MirrorUnit::inward).series("p⁻, inward")};
        return {chart};
    }

    Chart emptyTimeSeries() const override { return secondaryTimeSeries(); }

    Scene previewScene(const Settings& settings, std::vector<Point> spheres, double r) const override {
        return pairPreview(settings, std::move(spheres), r);
    }

    Cost cost(const Settings& settings) const override {
        const Mixture& mixture = settings.mixture;
        const bool hard = mixture.depletant == Depletant::hard;
        const auto walks = static_cast<double>(StepGrid(settings).steps().size() * (hard ? 2 : 1));
        const double area = std::numbers::pi * std::pow(mixture.exclusionRadius(), 2);
        // Ideal spheres overlap only A, and as many do as W falls over a step.
        const auto overlapsAt = [&](double gap) {
            return hard ? mixture.pressure() * area * settings.gridStep * (0.1 + 5 * mixture.eta)
                        : mixture.tail(gap) - mixture.tail(gap + settings.gridStep);
        };
        const double overlaps = overlapsAt(mixture.gap(settings.separations.front()));
        // Variance × CPU time of one ln p(0), in units of the time to renew the spheres around B.
        const double renewal = secondsPerTurnover(settings) * 8 * area / settings.boxVolume();
        const double variance = 4 * renewal * overlaps * (1 + overlapsAt(0) / 2);
        const int units = static_cast<int>(walks) * settings.replicas;
        const double waitForOverlaps = 1e-4 / std::max(overlaps * (hard ? std::min(1.0, 20 * mixture.eta) : 1),
                                                       1e-12); // in a very dilute fluid they are rare
        return {.setUp = 15 * secondsPerTurnover(settings),
                .toErrorBars = walks * (30 * variance + waitForOverlaps) + 8 * units * secondsPerTurnover(settings),
                .varianceSeconds = 1.2 * walks * walks * variance,
                .units = units};
    }
};

} // namespace

const Method& constrainedMethod() {
    static const Constrained method;
    return method;
}

} // namespace depletion
