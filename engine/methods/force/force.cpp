#include "engine/methods/force/force.h"

#include "engine/methods/force/force_grid.h"
#include "engine/methods/force/force_unit.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace depletion::methods::force {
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

void addChainFigures(PointEstimate& point, const System& system, const ForceUnit::Tally& total) {
    if (total.steps > 0 && !runsChains(system)) {
        point.diagnostics.push_back({"hits", "Test spheres that found room", total.hits});
    } else if (total.steps > 0) {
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
    for (int i = 0; i <= 30 && grid.fitsTail(); ++i) {
        const double r = grid.fitStart() + i * settings.system.q / 20;
        if (const std::optional<double> force = forces.sum(grid.force(r)).value; force && !measured.x.empty()) {
            fitted.x.push_back(r);
            fitted.y.push_back(*force);
        }
    }
    return {.title = "Force on B",
            .xLabel = separationLabel(settings.system),
            .yLabel = "F σ_s / kT",
            .series = settings.system.soft() ? std::vector{measured} : std::vector{measured, fitted},
            .guides = {{"", 0}}};
}

Chart contactChart(const Settings& settings, const Units& units) {
    Chart chart{.title = settings.system.coated() ? "Pressure on the coating" : "Contact density",
                .xLabel =
                    settings.system.atWall() ? "θ from the wall / degrees" : "θ from the other big sphere / degrees",
                .yLabel = settings.system.coated() ? "p σ_s³ / kT" : "ρ σ_s³"};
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
    const CountedSurface surface = ChainGeometry(settings, r).charted();
    const double width = surface.angleAt(surface.edge()) / ForceUnit::angleBins;
    const double hemisphere = 2 * std::numbers::pi * std::pow(surface.curvature(), -2);
    for (std::size_t bin = 0; bin < ForceUnit::angleBins; ++bin) {
        const double angle = static_cast<double>(bin) * width;
        series.x.push_back((angle + width / 2) * 180 / std::numbers::pi);
        series.y.push_back(contacts[bin] / steps / (hemisphere * (std::cos(angle) - std::cos(angle + width))));
    }
    chart.guides.push_back({"at a flat wall", settings.system.solvent.pressure()});
    return chart;
}

Units productionUnits(const Settings& settings, const Units& setUp) {
    Units units;
    const std::vector<double> nodes = ForceGrid(settings).nodes();
    for (int replica = 0; replica < settings.tuning.replicas; ++replica) {
        for (const double r : nodes) {
            units.push_back(std::make_shared<ForceUnit>(settings, UnitKey{r, 0, replica}, setUp.front()));
        }
    }
    return units;
}

Estimates estimate(const Settings& settings, const Work& work) {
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
            addChainFigures(point, settings.system, forces.nodes().at(node).total);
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
                               std::span<const PointEstimate> points) {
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

std::vector<bool> converged(const Settings& /*settings*/, const Work& work, const Estimates& /*estimates*/) {
    const Forces forces(work.production);
    std::vector<bool> flags;
    for (const auto& unit : work.production) {
        flags.push_back(forces.nodes().at(unit->key().r).force.converged());
    }
    return flags;
}

double servingSeparation(const Settings& settings, double r) {
    return nearestNode(ForceGrid(settings).nodes(), r);
}

std::vector<Chart> distributions(const Settings& settings, const Work& work, double shown) {
    const Forces forces(work.production);
    return {forceChart(settings, forces), contactChart(settings, forces.unitsAt(servingSeparation(settings, shown)))};
}

} // namespace

Method method() {
    return {.name = "force",
            .numeral = "VI",
            .title = "Contact force",
            .summary = "Event chains, or test spheres, count the force on B, and its integral is W.",
            .settings = {"grid_step", "far_gap", "surface"},
            .planning = planning(),
            .sampling = {reservoirSetUp, productionUnits, blankUnitOf<ReservoirUnit, ForceUnit>},
            .estimating = {estimate, covariance, converged},
            .showing = {distributions, pairPreview, forceTimeSeries, servingSeparation}};
}

} // namespace depletion::methods::force
