#include "engine/methods/expanded/expanded.h"

#include "engine/methods/umbrella/umbrella.h"
#include "engine/methods/umbrella/umbrella_unit.h"
#include "engine/sampling/archive.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/insertion/insertion.h"
#include "engine/sampling/insertion/stages.h"
#include "engine/sampling/pooled_walks.h"

#include <cmath>

namespace depletion::methods::expanded {
namespace {

/// A change of stage costs next to nothing, so one is tried after every few trials of the fluid.
constexpr std::int64_t trialsPerStageTrial = 8;

Chart stageTimeSeries() {
    return timeSeriesOf("Stage of the probe", "stage m");
}

/// The walk's level counts the stages that are left until the probe is hard, so that it too descends from its top to 0.
///
/// The pilot's weights are part of the ensemble in which the transition matrix is collected, and the walk finds only
/// what they lack. A matrix without any weights would rest on the rare states that make a harder stage acceptable.
class ExpandedUnit final : public WeightedUnit, public EnergyLog {
public:
    ExpandedUnit() = default;

    ExpandedUnit(const Settings& settings, const UnitKey& key, std::shared_ptr<const WorkUnit> pilot,
                 std::vector<Stage> stages)
        : WeightedUnit(settings, key, std::move(pilot)), stages_(std::move(stages)),
          weighted_(settings.tuning.weights) {
        mutableWalk() = WeightedWalk(lastStage());
    }

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<ExpandedUnit>(*this); }

    Scene scene(const Settings& settings) const override {
        Scene scene = probeScene(settings, key(), spheres(), overlapCount_);
        scene.bodies.back().opacity = opacityOf(stages_[stage()], settings, key().leg);
        return scene;
    }

    Layout layout(const Settings& settings) const override {
        Layout layout = ProbeGeometry(settings, key()).layout(overlapCount_);
        layout.stage = stage();
        return layout;
    }

    Chart timeSeries(const Settings& /*settings*/) const override {
        Chart chart = stageTimeSeries();
        chart.series.push_back(recorded());
        chart.guides = {{"hard probe", static_cast<double>(lastStage())}, {"no probe", 0}};
        chart.yCompanion = couplings();
        return chart;
    }

    void write(OutputArchive& archive) const override {
        WeightedUnit::write(archive);
        archive(stages_, weighted_, overlapCount_, stageMoves_);
        writeLog(archive);
    }
    void read(InputArchive& archive, int format) override {
        WeightedUnit::read(archive, format);
        archive(stages_, weighted_, overlapCount_, stageMoves_);
        readLog(archive, format);
    }

    Chart::Companion couplings() const {
        Chart::Companion companion{"λ"};
        for (const Stage& each : stages_) {
            companion.values.push_back(std::exp(each.logCoupling));
        }
        return companion;
    }

    Chart unfolding() const {
        const Histogram byLevel = walk().production().total().visits();
        std::vector<double> weights;
        Histogram visits;
        for (int each = 0; each <= lastStage(); ++each) {
            weights.push_back(pilotWeight(each) + walk().weight(lastStage() - each));
            visits.add(each, byLevel[lastStage() - each]);
        }
        Chart chart = unfoldingOf("stage m", weights, visits);
        chart.xCompanion = couplings();
        return chart;
    }

    int lastStage() const { return static_cast<int>(stages_.size()) - 1; }
    const std::vector<Stage>& stages() const { return stages_; }
    const MoveCount& stageMoves() const { return stageMoves_; }
    double pilotWeight(int stage) const { return weighted_ ? -stages_[stage].logProbability : 0; }

private:
    int stage() const { return lastStage() - walk().level(); }

    Zone subvolume(const Settings& settings) const override { return ProbeGeometry(settings, key()).subvolume; }

    void fill(const Settings& settings) override {
        const ProbeGeometry geometry(settings, key());
        startFrom(settings, [&](Point sphere) { return geometry.excludes(sphere); });
        overlapCount_ = geometry.countOverlaps(spheres());
    }

    void step(const Settings& settings, Fluid& fluid) override {
        StageEnsemble ensemble(ProbeGeometry(settings, key()), overlapCount_);
        for (const std::int64_t end = moves().trials() + trialsPerStep(); moves().trials() < end;) {
            ensemble.setStage(stages_[stage()]);
            sample(settings, fluid, ensemble, trialsPerStageTrial);
            if (phase() != Phase::equilibrating) {
                ++stageMoves_.tried;
                stageMoves_.accepted += tryStageChange(fluid.watcher()) ? 1 : 0;
            }
        }
        record(stage());
        logEnergy(settings, *this, fluid, stage() == 0 ? 1 : 0);
        concludeStep(settings, "number of stages left");
    }

    // Both neighbours are proposed equally often, and a step off either end is rejected, so the Metropolis ratio is
    // (λ′/λ)^N_o exp(Δw).
    bool tryStageChange(Watcher* watcher) {
        const int from = stage();
        const int next = from + (random().chance(0.5) ? 1 : -1);
        if (next < 0 || next > lastStage()) {
            mutableWalk().stay(1);
            if (watcher) [[unlikely]] {
                watcher->see(StageMove{from, next, overlapCount_});
            }
            return false;
        }
        const double ratio = std::exp(overlapCount_ * (stages_[next].logCoupling - stages_[from].logCoupling) +
                                      pilotWeight(next) - pilotWeight(from));
        const Random before = random();
        const bool accepted = mutableWalk().attempt(from - next, ratio, random());
        if (watcher) [[unlikely]] {
            watcher->see(describe(from, next, ratio, {accepted, random().drawnSince(before)}));
        }
        return accepted;
    }

    StageMove describe(int from, int to, double ratio, Verdict verdict) const {
        const auto learnt = [this](int stage) { return walk().weight(lastStage() - stage); };
        return {from,
                to,
                overlapCount_,
                {stages_[from].logCoupling, stages_[to].logCoupling},
                {pilotWeight(from) + learnt(from), pilotWeight(to) + learnt(to)},
                ratio * std::exp(learnt(to) - learnt(from)),
                verdict};
    }

    double effortPerTrial(const Settings& settings) const override {
        return effortAt(settings.meanOverlaps()) * static_cast<double>(moves().trials()) /
               static_cast<double>(stageMoves_.tried + 1);
    }

    void begin(const Settings& /*settings*/) override {
        setGuess(std::vector<double>(lastStage()), weighted_ ? Guess::reused : Guess::none);
    }

    std::vector<Stage> stages_;
    bool weighted_ = true;
    int overlapCount_ = 0;
    MoveCount stageMoves_;
};

/// ln p is minus the sum of all the walk's ratios.
std::vector<double> sensitivitiesOfEnds(const LogDistribution& levels) {
    return levels.atZero() ? std::vector<double>(levels.values.size() - 1, -1) : std::vector<double>();
}

/// ln[p(λ)/p(1)] for stages 0, 1, …, as far as the walk has got.
std::vector<double> unfold(const PooledWalks& pooled) {
    std::vector<double> unfolded;
    const std::vector<double>& levels = pooled.distribution.values;
    for (std::size_t stage = 0; stage < levels.size(); ++stage) {
        const auto& unit = dynamic_cast<const ExpandedUnit&>(*pooled.replicas.front());
        unfolded.push_back(levels[levels.size() - 1 - stage] - levels.back() -
                           (unit.pilotWeight(static_cast<int>(stage)) - unit.pilotWeight(0)));
    }
    return unfolded;
}

PointEstimate insertion(double r, const Units& units) {
    const PooledWalks pooled(unitsAs<WeightedUnit>(units), sensitivitiesOfEnds);
    PointEstimate point = pooled.describe(r);
    if (pooled.distribution.atZero()) {
        point.logInsertionProbability = {unfold(pooled).back(), pooled.error};
    }
    MoveCount moves;
    const auto replicas = unitsAs<ExpandedUnit>(units);
    for (const ExpandedUnit* replica : replicas) {
        moves += replica->stageMoves();
    }
    point.diagnostics.push_back({"stages", "Stages", replicas.front()->lastStage() + 1.0});
    addAcceptance(point, moves, "stage_changes_accepted_percent", "Stage changes accepted");
    return point;
}

Units productionUnits(const Settings& settings, const Units& setUp) {
    const auto stages = umbrella::stagesOfPilots(settings, setUp);
    Units units;
    forEachReplica(settings, [&](UnitKey key) {
        units.push_back(std::make_shared<ExpandedUnit>(settings, key, setUp.front(), stages.at(key.leg)));
    });
    return units;
}

std::vector<Chart> distributions(const Settings& settings, const Work& work, double shown) {
    if (work.production.empty()) {
        return {umbrella::unfoldedOverlaps(settings, work.setUp)};
    }
    Chart chart{.title = "Unfolded stages", .xLabel = "stage m", .yLabel = "ln p(λ)/p(1)"};
    const UnitsBySeparation units(work.production);
    for (const double r : everySeparation(settings)) {
        const PooledWalks pooled(unitsAs<WeightedUnit>(units.at(r)), sensitivitiesOfEnds);
        if (!pooled.distribution.values.empty()) {
            chart.series.push_back(seriesOf({0, unfold(pooled)}, r));
        }
        if (pooled.distribution.atZero() && pooled.top > 2) {
            chart.closeUp = {pooled.top - 1.0, static_cast<double>(pooled.top)};
        }
    }
    const auto own = unitsAs<ExpandedUnit>(units.at(shown));
    if (own.empty()) {
        return {chart};
    }
    chart.xCompanion = own.front()->couplings();
    if (legsOf(settings.system).size() == 1) {
        markPotential(chart, own.front()->lastStage(), shown);
    }
    return {chart, own.front()->unfolding()};
}

Cost cost(const Settings& settings) {
    return insertionCost(settings, 1.5, 1);
}

Estimates estimate(const Settings& settings, const Work& work) {
    return insertionEstimates(settings, work, umbrella::estimateOfPilot(work), insertion);
}

} // namespace

Method method() {
    return {.name = "expanded",
            .numeral = "I",
            .title = "Expanded ensemble",
            .summary = "A probe hardens and softens again in stages.",
            .settings = {"probe", "weights", "weight_interval", "stage_acceptance", "subvolume", "subvolume_rate"},
            .planning = {.cost = cost, .share = insertionShare},
            .sampling = {umbrella::pilot, productionUnits, blankUnitOf<UmbrellaUnit, ExpandedUnit>},
            .estimating = {estimate, insertionCovariance, insertionsConverged},
            .showing = {withEnergy<distributions>, probePreview, stageTimeSeries}};
}

} // namespace depletion::methods::expanded
