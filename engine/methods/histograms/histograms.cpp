#include "engine/methods/histograms/histograms.h"

#include "engine/base/numbers.h"
#include "engine/methods/umbrella/umbrella.h"
#include "engine/methods/umbrella/umbrella_unit.h"
#include "engine/sampling/archive.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/insertion/insertion.h"
#include "engine/sampling/insertion/stages.h"
#include "engine/stats/blocks.h"
#include "engine/stats/multistate.h"

#include <fmt/format.h>

namespace depletion::methods::histograms {
namespace {

/// Histograms that share less than this are joined by too few samples for the error to be trusted.
constexpr double leastOverlap = 0.02;
/// In a very dilute fluid an overlap is a rare event. Until N_o has changed this often, the scatter says nothing.
constexpr std::int64_t fewestChanges = 16 * fewestBlocks;

std::string describeCoupling(double logCoupling) {
    return "ln λ = " + withMinusSigns(withDecimals(logCoupling, 2));
}

class StageUnit final : public WorkUnit, public EnergyLog {
public:
    StageUnit() = default;

    StageUnit(const Settings& settings, const UnitKey& key, std::shared_ptr<const WorkUnit> pilot, const Stage& stage)
        : WorkUnit(settings, key, std::move(pilot)), stage_(stage) {}

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<StageUnit>(*this); }

    Scene scene(const Settings& settings) const override {
        Scene scene = probeScene(settings, key(), spheres(), overlapCount_);
        scene.bodies.back().opacity = opacityOf(stage_, settings, key().leg);
        return scene;
    }

    Layout layout(const Settings& settings) const override {
        return ProbeGeometry(settings, key()).layout(overlapCount_);
    }

    Chart timeSeries(const Settings& /*settings*/) const override {
        Chart chart = overlapTimeSeries();
        chart.series.push_back(recorded());
        chart.series.back().label += ", " + describeCoupling(stage_.logCoupling);
        return chart;
    }

    void write(OutputArchive& archive) const override {
        WorkUnit::write(archive);
        archive(stage_, overlapCount_, blocks_, changes_);
        writeLog(archive);
    }
    void read(InputArchive& archive, int format) override {
        WorkUnit::read(archive, format);
        archive(stage_, overlapCount_, blocks_, changes_);
        readLog(archive, format);
    }

    const Stage& stage() const { return stage_; }
    const Blocks<Histogram>& blocks() const { return blocks_; }
    /// Of N_o, in production.
    std::int64_t changes() const { return changes_; }

private:
    std::vector<Histogram> histograms() const override { return blocks_.all(); }
    Zone subvolume(const Settings& settings) const override { return ProbeGeometry(settings, key()).subvolume; }

    /// With about the overlaps that it should have.
    void fill(const Settings& settings) override {
        const ProbeGeometry geometry(settings, key());
        startFrom(settings, [&](Point sphere) {
            return geometry.excludes(sphere) ||
                   (geometry.overlaps(sphere) && random().chance(opacityOf(stage_, settings, key().leg)));
        });
        overlapCount_ = geometry.countOverlaps(spheres());
    }

    void step(const Settings& settings, Fluid& fluid) override {
        const bool producing = phase() == Phase::production;
        StageEnsemble ensemble(ProbeGeometry(settings, key()), overlapCount_, producing ? &blocks_.current() : nullptr);
        ensemble.setStage(stage_);
        sample(settings, fluid, ensemble);
        ensemble.countTrials();
        record(overlapCount_);
        logEnergy(settings, *this, fluid, key().part == 0 ? 1 : 0);
        if (producing) {
            blocks_.endStep();
            changes_ += ensemble.changes();
        } else if (settled()) {
            enter(Phase::production);
            trace().scroll(0);
        }
    }

    Stage stage_;
    int overlapCount_ = 0;
    Blocks<Histogram> blocks_;
    std::int64_t changes_ = 0;
};

/// Each stage's histogram, summed over its replicas, from λ = 1 down.
std::vector<SampledState> statesOf(const std::vector<const StageUnit*>& units) {
    std::vector<SampledState> states;
    for (const StageUnit* unit : units) {
        const auto index = static_cast<std::size_t>(unit->key().part);
        states.resize(std::max(states.size(), index + 1));
        states[index].logCoupling = unit->stage().logCoupling;
        states[index].guess = unit->stage().logProbability;
        states[index].histogram += unit->blocks().total();
    }
    return states;
}

std::optional<double> errorOf(const MultistateEstimate& estimate, const std::vector<SampledState>& states,
                              const std::vector<const StageUnit*>& units) {
    std::vector<Influences> influences;
    std::int64_t changes = 0;
    for (const StageUnit* unit : units) {
        changes += unit->changes();
        const Histogram& whole = states[unit->key().part].histogram;
        const double meanScore = whole.scored(estimate.scores) / whole.total();
        influences.push_back(influencesOf(unit->blocks(), [&](const Histogram& block) {
            return block.scored(estimate.scores) - meanScore * block.total();
        }));
    }
    // A stage that has only just left its equilibration has too few blocks to show its scatter, which is the largest.
    const auto [least, most] =
        std::ranges::minmax_element(states, {}, [](const auto& state) { return state.histogram.total(); });
    if (changes < fewestChanges || 3 * least->histogram.total() < most->histogram.total()) {
        return std::nullopt;
    }
    return blockedError(influences, std::numeric_limits<std::int64_t>::max(), std::ssize(states));
}

void addZwanzig(PointEstimate& point, const std::vector<SampledState>& states) {
    double forward = 0;
    double reverse = 0;
    for (std::size_t m = 0; m + 1 < states.size(); ++m) {
        forward += perturbed(states[m], states[m + 1].logCoupling);
        reverse -= perturbed(states[m + 1], states[m].logCoupling);
    }
    point.diagnostics.push_back({"ln_p_forward", "Zwanzig's ln p, forward", forward});
    point.diagnostics.push_back({"ln_p_reverse", "Zwanzig's ln p, reverse", reverse});
}

PointEstimate insertion(double r, const Units& all) {
    const auto units = unitsAs<StageUnit>(all);
    const std::vector<SampledState> states = statesOf(units);
    PointEstimate point = describeUnits(r, {units.begin(), units.end()});
    point.diagnostics.push_back({"stages", "Stages", static_cast<double>(states.size())});

    double smallest = 1;
    std::vector<Diagnostic> overlaps;
    for (std::size_t m = 0; m + 1 < states.size(); ++m) {
        const double overlap = overlapOf(states[m].histogram, states[m + 1].histogram);
        smallest = std::min(smallest, overlap);
        overlaps.push_back({fmt::format("overlap_{}_percent", m), fmt::format("Overlap of stages {} and {}", m, m + 1),
                            100 * overlap, "%"});
    }
    if (const auto estimate = smallest > 0 ? estimateMultistate(states) : std::nullopt) {
        point.logInsertionProbability = {estimate->logRatio,
                                         smallest >= leastOverlap ? errorOf(*estimate, states, units) : std::nullopt};
        addZwanzig(point, states);
    }
    point.diagnostics.insert(point.diagnostics.end(), overlaps.begin(), overlaps.end());
    return point;
}

/// Each unit takes one stage of the pilot's way.
std::int64_t firstRound(const Settings& settings, const Work& work) {
    int stages = 1;
    for (const auto& unit : work.production) {
        stages = std::max(stages, unit->key().part + 1);
    }
    return sweepsOfSetUp(settings, work) / stages;
}

Units productionUnits(const Settings& settings, const Units& setUp) {
    const auto stages = umbrella::stagesOfPilots(settings, setUp);
    Units units;
    forEachReplica(settings, [&](UnitKey key) {
        const int count = static_cast<int>(stages.at(key.leg).size());
        // A middle stage comes first, since views show a separation's first unit.
        for (int i = 0; i < count; ++i) {
            key.part = (i + (count - 1) / 2) % count;
            units.push_back(std::make_shared<StageUnit>(settings, key, setUp.front(), stages.at(key.leg)[key.part]));
        }
    });
    return units;
}

std::vector<Chart> distributions(const Settings& settings, const Work& work, double shown) {
    if (work.production.empty()) {
        return {umbrella::unfoldedOverlaps(settings, work.setUp)};
    }
    Chart chart{.title = "Overlapping histograms", .xLabel = "N_o", .yLabel = "p(N_o | λ)"};
    for (const SampledState& state : statesOf(unitsAs<StageUnit>(UnitsBySeparation(work.production).at(shown)))) {
        // The hard stage is a spike at 0 that would dwarf the others.
        if (const double total = state.histogram.total(); state.histogram[0] < 0.999 * total) {
            Series& series = chart.series.emplace_back(Series{.label = describeCoupling(state.logCoupling)});
            for (std::size_t n = 0; n <= state.histogram.counts.size(); ++n) {
                series.x.push_back(static_cast<double>(n));
                series.y.push_back(state.histogram[n] / total);
            }
        }
    }
    return {chart};
}

Cost cost(const Settings& settings) {
    Cost cost = insertionCost(settings, 1.5, expectedStages(settings));
    // In a very dilute fluid it must wait for overlaps, which I and III force.
    cost.toErrorBars +=
        4e-5 * static_cast<double>(settings.separations.size() + 1) / std::max(1e-30, settings.meanOverlaps());
    return cost;
}

Estimates estimate(const Settings& settings, const Work& work) {
    return insertionEstimates(settings, work, umbrella::estimateOfPilot(work), insertion);
}

std::string describeUnit(const UnitKey& key) {
    return fmt::format("{}, stage {}", describeSeparation(key.r), key.part);
}

} // namespace

Method method() {
    return {.name = "histograms",
            .numeral = "II",
            .title = "Overlapping histograms",
            .summary = "Each stage of a hardening probe is simulated by itself.",
            .settings = {"probe", "stage_acceptance", "subvolume", "subvolume_rate"},
            .planning = {.cost = cost,
                         .replicas = [](const Settings& /*settings*/) { return 2; }, // the stages make units enough
                         .firstRound = firstRound,
                         .share = insertionShare},
            .sampling = {umbrella::pilot, productionUnits, blankUnitOf<UmbrellaUnit, StageUnit>},
            .estimating = {estimate, insertionCovariance, insertionsConverged},
            .showing = {.distributions = withEnergy<distributions>,
                        .previewScene = probePreview,
                        .emptyTimeSeries = overlapTimeSeries,
                        .describeUnit = describeUnit}};
}

} // namespace depletion::methods::histograms
