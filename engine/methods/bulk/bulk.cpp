#include "engine/methods/bulk/bulk.h"

#include "engine/methods/bulk/bulk_unit.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace depletion::methods::bulk {
namespace {

using Sums = BulkUnit::Sums;
using Replicas = std::vector<const BulkUnit*>;

/// The peak of the structure factor. A box cuts off some of the 2.85 at which a fluid freezes.
constexpr double freezingPeak = 2.6;

Estimate meanOf(const Settings& settings, const Replicas& units, double Sums::* member) {
    Sums total;
    for (const BulkUnit* unit : units) {
        total += unit->blocks().total();
    }
    if (total.density == 0) {
        return {};
    }
    const double mean = total.*member / total.samples;
    const auto influence = [&](const Sums& block) { return (block.*member - mean * block.samples) / total.samples; };
    std::vector<Influences> replicas;
    replicas.reserve(units.size());
    for (const BulkUnit* unit : units) {
        replicas.push_back(influencesOf(unit->blocks(), influence));
    }
    // A block must outlast several turnovers.
    return {mean,
            blockedError(replicas,
                         static_cast<std::int64_t>(total.samples * turnoversPerSample(settings.system.solvent)) / 8)};
}

Units productionUnits(const Settings& settings, const Units& /*setUp*/) {
    Units units;
    for (int replica = 0; replica < settings.tuning.replicas; ++replica) {
        units.push_back(std::make_shared<BulkUnit>(settings, replica));
    }
    return units;
}

PairCorrelation pairsOf(const Replicas& units) {
    PairCorrelation pairs;
    for (const BulkUnit* unit : units) {
        pairs += unit->pairs();
    }
    return pairs;
}

std::vector<Quantity> quantitiesOf(const Settings& settings, const Replicas& units) {
    const Solvent& solvent = settings.system.solvent;
    const Estimate density = meanOf(settings, units, &Sums::density);
    Estimate eta;
    Estimate excess;
    if (density.value) {
        eta.value = *density.value * std::numbers::pi / 6;
        excess.value = std::log(solvent.activity() / *density.value);
    }
    if (density.error) {
        eta.error = *density.error * std::numbers::pi / 6;
        excess.error = *density.error / *density.value;
    }
    const auto known = [&solvent](double value) { return solvent.soft() ? std::nullopt : std::optional(value); };
    std::vector<Quantity> quantities{
        {"eta", "packing fraction η", eta, known(solvent.eta)},
        {"density", "density ρ σ_s³", density, known(solvent.density())},
        {"mu_ex", "μ_ex / kT", excess, known(solvent.excessChemicalPotential())},
        {"pressure", "pressure p σ_s³/kT", meanOf(settings, units, &Sums::pressure), known(solvent.pressure())}};
    if (solvent.soft() && density.value) {
        double squares = 0;
        double samples = 0;
        for (const BulkUnit* unit : units) {
            squares += unit->squaredDensities();
            samples += unit->blocks().total().samples;
        }
        const Box box = settings.box();
        const PairCorrelation pairs = pairsOf(units);
        const double compressibility = box.volume() * (squares / samples / *density.value - *density.value);
        quantities.push_back({"compressibility", "compressibility S(0)", {compressibility}});
        quantities.push_back({"structure_peak", "peak of S(k)", {pairs.structurePeak(box, solvent.depletant)}});
        // The pairs show only what stands out from their noise.
        const double length = std::max(pairs.decayLength(box, solvent.depletant),
                                       Solvent{*eta.value, solvent.depletant}.leastDecayLength(compressibility));
        quantities.push_back({"decay_length", "decay length / σ_s", {length}});
    }
    return quantities;
}

std::array<Replicas, 2> byStart(const Work& work) {
    std::array<Replicas, 2> starts;
    for (const BulkUnit* unit : unitsAs<BulkUnit>(work.production)) {
        starts.at(unit->startedDense() ? 1 : 0).push_back(unit);
    }
    return starts;
}

/// Soft spheres may have two densities, or freeze. Then there is no one value of anything.
void checkForOneFluid(const Settings& settings, const Work& work, Estimates& estimates) {
    const auto [empty, dense] = byStart(work);
    const std::array densities{meanOf(settings, empty, &Sums::density), meanOf(settings, dense, &Sums::density)};
    const Estimate apart = densities[1] - densities[0];
    const Solvent& solvent = settings.system.solvent;
    const auto frozen = [&](const Replicas& units) {
        const PairCorrelation pairs = pairsOf(units);
        return pairs.samples() >= 16 && pairs.structurePeak(settings.box(), solvent.depletant) > freezingPeak;
    };
    // Without error bars, only a difference that no fluctuation of a few hundred spheres makes.
    const double tolerance = apart.error ? 5 * *apart.error + 0.01 * *densities[1].value
                                         : 0.3 * densities[1].value.value_or(0) + 50 / settings.boxVolume();
    const bool freezes = frozen(empty) || frozen(dense);
    if (freezes) {
        estimates.verdict = fmt::format("At the activity {:.4g} the small spheres freeze.", solvent.activity());
    } else if (std::abs(apart.value.value_or(0)) > tolerance) {
        estimates.verdict =
            fmt::format("At the activity {:.4g} the small spheres have two densities: ρ = {:.4g} from an "
                        "empty start, and {:.4g} from a dense one.",
                        solvent.activity(), *densities[0].value, *densities[1].value);
    }
    if (!apart.converged()) {
        estimates.largestError.reset();
    }
    if (!estimates.verdict.empty() || !apart.value || estimates.far->phase == Phase::stalled) {
        estimates.quantities = quantitiesOf(settings, {});
        estimates.far->logInsertionProbability = {};
    }
    if (!estimates.verdict.empty()) {
        estimates.quantities.push_back({"density_from_empty", "ρ σ_s³, from empty", densities[0]});
        estimates.quantities.push_back({"density_from_dense", "ρ σ_s³, from dense", densities[1]});
        // The denser state is the one that is measured to the error asked for. A solid has nothing to wait for.
        estimates.largestError = apart.error
                                     ? std::optional(*apart.error / std::max(*densities[0].value, *densities[1].value))
                                     : std::nullopt;
        estimates.largestError = freezes ? 0 : estimates.largestError;
    }
}

Estimates estimate(const Settings& settings, const Work& work) {
    Estimates estimates{.far = describeUnits(farApart, unitsAs<WorkUnit>(work.production)),
                        .quantities = quantitiesOf(settings, unitsAs<BulkUnit>(work.production))};
    // One more sphere is a probe of q = 1.
    const Estimate excess = estimates.quantity("mu_ex");
    estimates.far->logInsertionProbability = excess * -1;
    estimates.largestError = estimates.quantity("pressure").converged() ? excess.error : std::nullopt;
    if (settings.system.solvent.soft()) {
        checkForOneFluid(settings, work, estimates);
    }
    return estimates;
}

std::vector<Chart> distributions(const Settings& settings, const Work& work, double /*shown*/) {
    Chart chart{.title = "Pair distribution", .xLabel = "distance / σ_s", .yLabel = "g", .guides = {{"", 1}}};
    for (const Replicas& units : byStart(work)) {
        Series series{.label = !units.empty() && units.front()->startedDense() ? "dense start" : "empty start"};
        for (const PairCorrelation::Bin& bin : pairsOf(units).bins(settings.box(), settings.system.solvent.depletant)) {
            series.x.push_back(bin.distance);
            series.y.push_back(1 + bin.value);
        }
        chart.series.insert(chart.series.end(), series.x.empty() ? 0 : 1, series);
    }
    return {chart};
}

BoxRule boxRule(const Settings& settings) {
    const Solvent& solvent = settings.system.solvent;
    const double least = solvent.soft() ? std::max(3.0, 2 * solvent.cutOff() + 0.2) : 3;
    double side = 10;
    if (solvent.soft()) {
        // An attraction could fill a large box with a liquid.
        const double forSome = std::min(solvent.depletant.attracts() ? 16.0 : 200.0, std::cbrt(50 / solvent.density()));
        side = std::ceil(std::max({least, 9.5 * solvent.depletant.packedDiameter(), forSome}));
    }
    return {{least, least, least}, {side, side, side}};
}

Scene previewScene(const Settings& settings, std::vector<Point> spheres, double /*r*/) {
    return fluidScene(settings, spheres);
}

Cost cost(const Settings& settings) {
    // An attraction may make a liquid, whatever is expected.
    const double slowness = settings.system.solvent.depletant.attracts() ? 4 : 1;
    return {.toErrorBars = 400 * slowness * secondsPerTurnover(settings),
            .varianceSeconds = secondsPerTurnover(settings) / settings.expectedSpheres(),
            .units = settings.tuning.replicas};
}

} // namespace

Method method() {
    return {.name = bulkMethodName,
            .planning = {.cost = cost, .replicas = [](const Settings& /*settings*/) { return 4; }, .boxRule = boxRule},
            .sampling = {[](const Settings& /*settings*/) { return Units(); }, productionUnits,
                         blankUnitOf<BulkUnit, BulkUnit>},
            .estimating = {estimate},
            .showing = {distributions, previewScene, populationTimeSeries}};
}

} // namespace depletion::methods::bulk
