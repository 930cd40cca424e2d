#include "engine/methods/bulk/bulk.h"

#include "engine/fluid/cell_list.h"
#include "engine/sampling/archive.h"
#include "engine/sampling/diagnostics.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/reservoir_unit.h"
#include "engine/sampling/scenes.h"
#include "engine/stats/blocks.h"

#include <cmath>
#include <numbers>

namespace depletion::methods::bulk {
namespace {

/// Pairs with a gap under this (σs) are extrapolated to contact.
constexpr double contactWindow = 0.08;

/// The virial theorem for hard spheres: p/kT = ρ + (2π/3) ρ² g(1). This is the second term. A pair at a gap of
/// u × the window counts 9 − 36u + 30u², which is the value at u = 0 of a parabola fitted to ρ²g over the window.
double excessPressure(const Box& box, const std::vector<Point>& spheres) {
    const CellList cells(box, 1 + contactWindow, static_cast<double>(spheres.size() + 1) / box.volume(), spheres);
    double sum = 0;
    for (const Point sphere : spheres) {
        cells.anyNear(sphere, [&sum](Point separation) {
            const double squared = separation.squaredLength();
            if (squared > 0 && squared < (1 + contactWindow) * (1 + contactWindow)) {
                const double u = (std::sqrt(squared) - 1) / contactWindow;
                sum += (9 - 36 * u + 30 * u * u) / squared;
            }
            return false;
        });
    }
    return sum / (6 * contactWindow * box.volume()); // (2π/3)/(4π)
}

struct Sums {
    double samples = 0;
    double density = 0;
    double pressure = 0;

    Sums& operator+=(const Sums& other) {
        return *this = {samples + other.samples, density + other.density, pressure + other.pressure};
    }
    template <class Archive>
    void serialize(Archive& archive) {
        archive(samples, density, pressure);
    }
};

class BulkUnit final : public WorkUnit {
public:
    BulkUnit() = default;
    BulkUnit(const Settings& settings, int replica) : WorkUnit(settings, {.replica = replica}) {}

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<BulkUnit>(*this); }
    Scene scene(const Settings& settings) const override { return fluidScene(settings, spheres()); }
    Chart timeSeries(const Settings& /*settings*/) const override {
        Chart chart = populationTimeSeries();
        chart.series.push_back(recorded());
        chart.series.back().label.clear();
        return chart;
    }
    void write(OutputArchive& archive) const override {
        WorkUnit::write(archive);
        archive(blocks_, nextSample_);
    }
    void read(InputArchive& archive, int format) override {
        WorkUnit::read(archive, format);
        archive(blocks_, nextSample_);
    }

    const Blocks<Sums>& blocks() const { return blocks_; }

private:
    Zone subvolume(const Settings& /*settings*/) const override { return {}; }

    void step(const Settings& settings, Fluid& fluid) override {
        Reservoir reservoir;
        sample(settings, fluid, reservoir);
        record(static_cast<double>(fluid.size()));
        if (settled()) {
            enter(Phase::production);
        }
        if (phase() == Phase::production && moves().trials() >= nextSample_) {
            measure(settings, fluid);
            nextSample_ = moves().trials() + std::llround(fluid.trialsPerTurnover() / 2);
        }
    }

    void measure(const Settings& settings, const Fluid& fluid) {
        const Box box = settings.box();
        const double density = static_cast<double>(fluid.size()) / box.volume();
        double pressure = density;
        if (settings.system.solvent.hard()) {
            std::vector<Point> sorted = fluid.spheres();
            std::ranges::sort(sorted); // so that rounding does not depend on the grid's history
            pressure += excessPressure(box, sorted);
        }
        blocks_.current() += {1, density, pressure};
        blocks_.endStep();
    }

    Blocks<Sums> blocks_;
    std::int64_t nextSample_ = 0; ///< trial
};

Estimate meanOf(const std::vector<const BulkUnit*>& units, double Sums::* member) {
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
    // A sample is half a turnover, and a block must outlast several.
    return {mean, blockedError(replicas, std::llround(total.samples) / 16)};
}

Units productionUnits(const Settings& settings, const Units& /*setUp*/) {
    Units units;
    for (int replica = 0; replica < settings.tuning.replicas; ++replica) {
        units.push_back(std::make_shared<BulkUnit>(settings, replica));
    }
    return units;
}

Estimates estimate(const Settings& settings, const Work& work) {
    const auto units = unitsAs<BulkUnit>(work.production);
    const Estimate density = meanOf(units, &Sums::density);
    Estimate eta;
    Estimate excess;
    if (density.value) {
        eta.value = *density.value * std::numbers::pi / 6;
        excess.value = std::log(settings.system.solvent.activity() / *density.value);
    }
    if (density.error) {
        eta.error = *density.error * std::numbers::pi / 6;
        excess.error = *density.error / *density.value;
    }
    const Estimate pressure = meanOf(units, &Sums::pressure);
    const System& system = settings.system;
    // One more sphere is a probe of q = 1.
    PointEstimate lone = describeUnits(farApart, unitsAs<WorkUnit>(work.production));
    lone.logInsertionProbability = excess * -1;
    return {.far = lone,
            .quantities = {{"eta", "packing fraction η", eta, system.solvent.eta},
                           {"density", "density ρ σ_s³", density, system.solvent.density()},
                           {"mu_ex", "μ_ex / kT", excess, system.solvent.excessChemicalPotential()},
                           {"pressure", "pressure p σ_s³/kT", pressure, system.solvent.pressure()}},
            .largestError = pressure.converged() ? excess.error : std::nullopt};
}

std::vector<Chart> distributions(const Settings& /*settings*/, const Work& /*work*/, double /*shown*/) {
    return {Chart()};
}
Scene previewScene(const Settings& settings, std::vector<Point> spheres, double /*r*/) {
    return fluidScene(settings, spheres);
}

Cost cost(const Settings& settings) {
    return {.toErrorBars = 400 * secondsPerTurnover(settings),
            .varianceSeconds = secondsPerTurnover(settings) / settings.expectedSpheres(),
            .units = settings.tuning.replicas};
}

} // namespace

Method method() {
    return {.name = bulkMethodName,
            .planning = {.cost = cost,
                         .replicas = [](const Settings& /*settings*/) { return 4; },
                         .boxRule = [](const Settings& /*settings*/) { return BoxRule{{3, 3, 3}, {10, 10, 10}}; }},
            .sampling = {[](const Settings& /*settings*/) { return Units(); }, productionUnits,
                         blankUnitOf<BulkUnit, BulkUnit>},
            .estimating = {estimate},
            .showing = {distributions, previewScene, populationTimeSeries}};
}

} // namespace depletion::methods::bulk
