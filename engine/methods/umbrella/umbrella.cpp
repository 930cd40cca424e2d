#include "engine/methods/umbrella/umbrella.h"

#include "engine/methods/umbrella/umbrella_unit.h"
#include "engine/sampling/insertion/insertion.h"
#include "engine/sampling/pooled_walks.h"

#include <cmath>

namespace depletion::methods::umbrella {
namespace {

/// ln p(0) = −ln Σ_n Π_(k<n) ratio_k, so ∂ln p(0)/∂ln ratio_k = −P(N_o > k).
std::vector<double> sensitivitiesOfZero(const LogDistribution& distribution) {
    if (!distribution.atZero()) {
        return {};
    }
    std::vector<double> slopes(distribution.values.size() - 1);
    double above = 0;
    for (std::size_t k = slopes.size(); k-- > 0;) {
        above += std::exp(distribution.values[k + 1]);
        slopes[k] = -above;
    }
    return slopes;
}

PointEstimate insertion(double r, const Units& units) {
    const PooledWalks pooled(unitsAs<WeightedUnit>(units), sensitivitiesOfZero);
    PointEstimate point = pooled.describe(r);
    point.logInsertionProbability = {pooled.distribution.atZero(), pooled.error};
    if (!pooled.distribution.values.empty()) {
        point.diagnostics.push_back({"mean_overlaps", "Mean N_o without weights", pooled.distribution.mean()});
        point.diagnostics.push_back(
            {"lowest_overlaps", "Lowest N_o reached", static_cast<double>(pooled.distribution.first)});
    }
    return point;
}

Units pilots(const Settings& settings, bool weighted) {
    Units units;
    for (const Leg leg : legsOf(settings.system)) {
        units.push_back(std::make_shared<UmbrellaUnit>(settings, leg, weighted));
    }
    return units;
}

Units setUpUnits(const Settings& settings) {
    return pilots(settings, settings.tuning.weights);
}

Units productionUnits(const Settings& settings, const Units& setUp) {
    Units units;
    forEachReplica(settings,
                   [&](UnitKey key) { units.push_back(std::make_shared<UmbrellaUnit>(settings, key, setUp)); });
    return units;
}

Estimates estimate(const Settings& settings, const Work& work) {
    return insertionEstimates(settings, work,
                              work.production.empty() ? ofBothLegs(farApart, work.setUp, insertion) : PointEstimate(),
                              insertion);
}

std::vector<Chart> distributions(const Settings& settings, const Work& work, double shown) {
    std::vector charts{unfoldedOverlaps(settings, work.current()),
                       unfoldingOf(unitsAs<WeightedUnit>(UnitsBySeparation(work.current()).at(shown)))};
    if (legsOf(settings.system).size() == 1) {
        markPotential(charts.front(), 0, shown);
    } else {
        charts.push_back(unfoldedOverlaps(settings, work.current(), Leg::attraction));
    }
    return charts;
}

} // namespace

Units pilot(const Settings& settings) {
    return pilots(settings, true);
}

std::map<Leg, std::vector<Stage>> stagesOfPilots(const Settings& settings, const Units& setUp) {
    std::map<Leg, std::vector<Stage>> stages;
    for (const Leg leg : legsOf(settings.system)) {
        stages[leg] = chooseStages(pilotOf(setUp, leg).overlaps(), settings.tuning.stageAcceptance);
    }
    return stages;
}

PointEstimate estimateOfPilot(const Work& work) {
    PointEstimate point = work.production.empty() ? ofBothLegs(farApart, work.setUp, insertion) : PointEstimate();
    point.phase = point.phase == Phase::weights ? Phase::choosingStages : point.phase;
    return point;
}

Chart unfoldedOverlaps(const Settings& settings, const Units& units, Leg leg) {
    Chart chart{.title = leg == Leg::repulsion ? "Unfolded distribution" : "Attraction",
                .xLabel = "N_o",
                .yLabel = "ln p(N_o)"};
    const UnitsBySeparation grouped(units, leg);
    for (const double r : everySeparation(settings)) {
        const LogDistribution unfolded =
            PooledWalks(unitsAs<WeightedUnit>(grouped.at(r)), sensitivitiesOfZero).distribution;
        if (!unfolded.values.empty()) {
            chart.series.push_back(seriesOf(unfolded, r));
        }
        if (unfolded.atZero()) {
            chart.closeUp = {0, 2};
        }
    }
    return chart;
}

Method method() {
    return {.name = "umbrella",
            .numeral = "III",
            .title = "Umbrella sampling",
            .summary = "Weights steer the number of overlaps with a probe down to zero.",
            .settings = {"probe", "weights", "weight_interval", "subvolume", "subvolume_rate"},
            .planning = {.cost = [](const Settings& settings) { return insertionCost(settings, 1, 1); },
                         .share = insertionShare},
            .sampling = {setUpUnits, productionUnits, blankUnitOf<UmbrellaUnit, UmbrellaUnit>},
            .estimating = {estimate, insertionCovariance, insertionsConverged},
            .showing = {withEnergy<distributions>, probePreview, overlapTimeSeries}};
}

} // namespace depletion::methods::umbrella
