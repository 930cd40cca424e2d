#include "engine/methods/force/force.h"

#include "engine/methods/force/force_grid.h"
#include "engine/methods/force/force_unit.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/geometry.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace depletion {
namespace {

/// In a dilute fluid hits come in rare bursts, and a few of those are too skewed for a standard error.
constexpr double burstsPerBlock = 8;

/// The mean force at one node, over its replicas.
struct NodeForce {
    NodeForce() = default;

    explicit NodeForce(const Units& units) {
        const auto replicas = unitsAs<ForceUnit>(units);
        double relaxations = 0;
        for (const ForceUnit* unit : replicas) {
            total += unit->blocks().total();
            relaxations += unit->relaxations();
        }
        if (total.steps == 0) {
            return;
        }
        const double mean = total.force / total.steps;
        std::vector<Influences> influences;
        for (const ForceUnit* unit : replicas) {
            Influences& replica = influences.emplace_back(Influences{unit->blocks().stepsPerBlock()});
            for (const ForceUnit::Tally& block : unit->blocks().all()) {
                replica.values.push_back((block.force - mean * block.steps) / total.steps);
            }
        }
        const double mostBlocks = std::min(relaxations, total.stepsWithHits / burstsPerBlock);
        force = {mean, relaxedError(influences, static_cast<std::int64_t>(mostBlocks))};
    }

    ForceUnit::Tally total;
    Estimate force;
};

/// The forces of a run, by node.
class Forces {
public:
    explicit Forces(const Units& production) : units_(production) {
        for (const auto& unit : production) {
            if (!nodes_.contains(unit->key().r)) {
                nodes_[unit->key().r] = NodeForce(units_.at(unit->key().r));
            }
        }
    }

    const std::map<double, NodeForce>& nodes() const { return nodes_; }
    const Units& unitsAt(double r) const { return units_.at(r); }

    /// The nodes are independent of each other.
    Estimate sum(const ForceGrid::Weights& weights) const {
        Estimate total{0, 0};
        for (const auto& [r, weight] : weights) {
            const auto node = nodes_.find(r);
            total = total - (node == nodes_.end() ? Estimate{} : node->second.force) * -weight;
        }
        return total;
    }

private:
    UnitsBySeparation units_;
    std::map<double, NodeForce> nodes_;
};

/// `r` itself if it lies beyond the grid.
double nearestNode(const std::vector<double>& nodes, double r) {
    if (nodes.empty() || r < nodes.front() - 1e-11 || r > nodes.back() + 1e-11) {
        return r;
    }
    return std::ranges::min(nodes, {}, [r](double node) { return std::abs(node - r); });
}

void addChainFigures(PointEstimate& point, const ForceUnit::Tally& total) {
    if (total.steps > 0) {
        point.diagnostics.push_back({"movable_spheres", "Spheres that chains move", total.movable / total.steps});
        point.diagnostics.push_back({"hits", "Hits counted", total.hits});
        point.diagnostics.push_back({"collisions", "Collisions of small spheres", total.collisions});
    }
}

Chart forceChart(const Settings& settings, const Forces& forces) {
    Series measured{.label = "counted"};
    for (const auto& [r, node] : forces.nodes()) {
        if (node.force.value) {
            measured.x.push_back(r);
            measured.y.push_back(*node.force.value);
            measured.errors.push_back(node.force.error);
        }
    }
    Series fitted{.label = "fitted tail"};
    const ForceGrid grid(settings);
    for (int i = 0; i <= 30 && settings.mixture.depletant == Depletant::hard; ++i) {
        const double r = grid.fitStart() + i * settings.mixture.q / 20;
        if (const std::optional<double> force = forces.sum(grid.force(r)).value; force && !measured.x.empty()) {
            fitted.x.push_back(r);
            fitted.y.push_back(*force);
        }
    }
    return {.title = "Force on B",
            .xLabel = "r_bb / σ_b",
            .yLabel = "F σ_s / kT",
            .series = {measured, fitted},
            .guides = {{"", 0}}};
}

Chart contactChart(const Settings& settings, const Units& units) {
    Chart chart{.title = "Contact density", .xLabel = "θ from the other big sphere / degrees", .yLabel = "ρ σ_s³"};
    Histogram contacts;
    double steps = 0;
    for (const ForceUnit* unit : unitsAs<ForceUnit>(units)) {
        contacts += unit->contacts();
        steps += unit->blocks().total().steps;
    }
    if (steps == 0) {
        return chart;
    }
    const double r = units.front()->key().r;
    Series& series = chart.series.emplace_back(Series{.label = describeSeparation(r), .r = r});
    const double width = std::acos(CountedSurface(settings).edge()) / ForceUnit::angleBins;
    const double hemisphere = 2 * std::numbers::pi * std::pow(settings.mixture.exclusionRadius(), 2);
    for (std::size_t bin = 0; bin < ForceUnit::angleBins; ++bin) {
        const double angle = static_cast<double>(bin) * width;
        series.x.push_back((angle + width / 2) * 180 / std::numbers::pi);
        series.y.push_back(contacts[bin] / steps / (hemisphere * (std::cos(angle) - std::cos(angle + width))));
    }
    chart.guides.push_back({"at a flat wall", settings.mixture.pressure()});
    return chart;
}

class Force final : public Method {
public:
    // The cubic's error is far below the statistical one, and every node has to be equilibrated.
    double automaticGridStep(const Settings& settings) const override {
        if (settings.mixture.depletant == Depletant::ideal) {
            return 0.25;
        }
        Settings trial = settings;
        trial.farGap = 2;
        for (trial.gridStep = 0.125; trial.gridStep > 0.02; trial.gridStep /= 2) {
            if (ForceGrid(trial).allowance(1).quadrature < 0.6 * allowedFloor(settings)) {
                break;
            }
        }
        return trial.gridStep;
    }

    double automaticFarGap(const Settings& settings) const override {
        if (settings.mixture.depletant == Depletant::ideal) {
            return 1;
        }
        Settings trial = settings;
        for (trial.farGap = 2; trial.farGap < 10; trial.farGap += 0.25) {
            const ForceGrid::Allowance allowance = ForceGrid(trial).allowance(1);
            if (std::hypot(allowance.tail, allowance.cap) < allowedFloor(settings)) {
                break;
            }
        }
        return trial.farGap;
    }

    int automaticReplicas(const Settings& /*settings*/) const override { return 1; }

    BoxRule boxRule(const Settings& settings) const override {
        const std::vector<double> nodes = ForceGrid(settings).nodes();
        const Mixture& mixture = settings.mixture;
        BoxRule rule = boxForPair(mixture, std::max(settings.separations.back(), nodes.empty() ? 1 : nodes.back()));
        for (double& side : rule.least) {
            side = std::max(side, tidyLength(1 + 2 * mixture.q)); // room for a flight past a big sphere
        }
        return rule;
    }

    double errorFloor(const Settings& settings) const override {
        return ForceGrid(settings).allowance(settings.separations.front()).total();
    }

    Units setUpUnits(const Settings& settings) const override { return {std::make_shared<ReservoirUnit>(settings)}; }

    Units productionUnits(const Settings& settings, const Units& setUp) const override {
        Units units;
        const std::vector<double> nodes = ForceGrid(settings).nodes();
        for (int replica = 0; replica < settings.replicas; ++replica) {
            for (const double r : nodes) {
                units.push_back(std::make_shared<ForceUnit>(settings, UnitKey{r, 0, replica}, setUp.front()));
            }
        }
        return units;
    }

    std::unique_ptr<WorkUnit> blankUnit(bool setUp) const override { return blank<ReservoirUnit, ForceUnit>(setUp); }

    Estimates estimate(const Settings& settings, const Work& work) const override {
        const ForceGrid grid(settings);
        const std::vector<double> nodes = grid.nodes();
        const Forces forces(work.production);
        Estimates estimates;
        for (const double r : settings.separations) {
            const double node = nearestNode(nodes, r);
            const Units& units = forces.unitsAt(node);
            PointEstimate& point = estimates.points.emplace_back(describeUnits(r, unitsAs<WorkUnit>(units)));
            const ForceGrid::Allowance allowance = grid.allowance(r);
            point.allowance = allowance.total();
            point.potential = forces.sum(grid.potential(r)) - Estimate{0, point.allowance};
            if (units.empty()) {
                point.phase = point.potential.value ? Phase::production : Phase::waiting;
            } else {
                addChainFigures(point, forces.nodes().at(node).total);
            }
            if (const Estimate force = forces.sum(grid.force(r)); force.converged()) {
                point.diagnostics.push_back({"force", "Force on B", *force.value, "kT/σ_s"});
                point.diagnostics.push_back({"force_error", "Its statistical error", *force.error, "kT/σ_s"});
            }
            point.diagnostics.push_back({"quadrature", "Error allowed for the grid", allowance.quadrature, "kT"});
            point.diagnostics.push_back({"cut_off", "Error allowed for the tail", allowance.tail, "kT"});
            point.diagnostics.push_back({"locality", "Error allowed for the cap", allowance.cap, "kT"});
        }
        estimates.largestError = largestErrorOf(estimates.points);
        return estimates;
    }

    // Points share their nodes, and what is allowed for is taken to push them all one way.
    std::vector<double> covariance(const Settings& settings, const Work& work, const Estimates& /*estimates*/,
                                   std::span<const PointEstimate> points) const override {
        const ForceGrid grid(settings);
        const Forces forces(work.production);
        std::vector<std::vector<double>> shifts;
        for (const PointEstimate& point : points) {
            ForceGrid::Weights weights = grid.potential(point.r);
            const ForceGrid::Allowance allowance = grid.allowance(point.r);
            auto& own = shifts.emplace_back(std::vector{allowance.quadrature, allowance.tail, allowance.cap});
            for (const auto& [r, node] : forces.nodes()) {
                own.push_back(weights[r] * node.force.error.value_or(0));
            }
        }
        return covarianceFrom(points, [&shifts](std::size_t i, std::size_t j) {
            return std::inner_product(shifts[i].begin(), shifts[i].end(), shifts[j].begin(), 0.0);
        });
    }

    std::vector<bool> converged(const Settings& /*settings*/, const Work& work,
                                const Estimates& /*estimates*/) const override {
        const Forces forces(work.production);
        std::vector<bool> flags;
        for (const auto& unit : work.production) {
            flags.push_back(forces.nodes().at(unit->key().r).force.converged());
        }
        return flags;
    }

    // The force is about as noisy at every node, so the best share is the node's weight in the longest integral.
    double share(const Settings& settings, const UnitKey& key) const override {
        const ForceGrid::Weights weights = ForceGrid(settings).potential(settings.separations.front());
        double largest = 0;
        for (const auto& [r, weight] : weights) {
            largest = std::max(largest, std::abs(weight));
        }
        return std::max(0.15, std::abs(weights.at(key.r)) / largest);
    }

    std::int64_t firstRound(const Settings& settings, const Work& /*work*/) const override {
        // In a dilute fluid far longer chains go with each trial.
        const double shorter = std::min(1.0, 0.25 / chainLengthPerTrial(settings.mixture));
        return std::llround(64 * shorter) * std::max<std::int64_t>(1, 4096 / settings.trialsPerSweep());
    }

    double servingSeparation(const Settings& settings, double r) const override {
        return nearestNode(ForceGrid(settings).nodes(), r);
    }

    std::vector<Chart> distributions(const Settings& settings, const Work& work, double shown) const override {
        const Forces forces(work.production);
        return {forceChart(settings, forces),
                contactChart(settings, forces.unitsAt(servingSeparation(settings, shown)))};
    }

    Chart emptyTimeSeries() const override { return forceTimeSeries(); }

    Scene previewScene(const Settings& settings, std::vector<Point> spheres, double r) const override {
        return pairPreview(settings, std::move(spheres), r);
    }

    Cost cost(const Settings& settings) const override {
        const Mixture& mixture = settings.mixture;
        const ForceGrid grid(settings);
        double range = 0;
        int units = 0;
        for (const auto& [r, weight] : grid.potential(settings.separations.front())) {
            range += std::abs(weight);
            units += settings.replicas;
        }
        const ChainGeometry geometry(settings, grid.fitStart());
        const double volume = geometry.widest().ball.outer > 0 ? geometry.widest().ball.volume() : settings.boxVolume();
        const double collisionsPerLength = 1.5 * (mixture.pressure() / mixture.density() - 1);
        const double secondsPerLength =
            (0.5 + collisionsPerLength) * (settings.sampler == Sampler::tuned ? 1e-7 : 5e-7);
        const double area =
            2 * std::numbers::pi * std::pow(mixture.exclusionRadius(), 2) * (1 - geometry.surface().edge());
        // The shot noise of the hits, times the time in which every sphere flies one diameter.
        const double variance = mixture.pressure() * area * mixture.density() * volume * secondsPerLength;
        // In a dense fluid most of the noise is its slow fluctuation.
        const double slowness = 1 + std::exp(mixture.excessChemicalPotential()) / 150;
        const double perTrial = chainLengthPerTrial(mixture) * secondsPerLength;
        const double turnover = secondsPerTurnover(settings);
        const double localTurnover = turnover / geometry.speedUp() * (1 + perTrial / secondsPerTrial(settings));
        const double waitForHits = 1e-2 / std::clamp(mixture.density() * volume, 1e-9, 1.0);
        return {.setUp = 15 * turnover,
                .toErrorBars = units * (10 * localTurnover + waitForHits),
                .varianceSeconds = range * range * variance * slowness,
                .perSweep = static_cast<double>(settings.trialsPerSweep()) * perTrial,
                .units = units};
    }

private:
    /// kT. Added in quadrature, a third of the error costs an eighth more time.
    static double allowedFloor(const Settings& settings) {
        return std::min(0.05, settings.budget.error.value_or(0.05) / 3);
    }
};

} // namespace

const Method& forceMethod() {
    static const Force method;
    return method;
}

} // namespace depletion
