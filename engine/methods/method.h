#pragma once

#include "engine/model/arrangement.h"
#include "engine/sampling/cost.h"
#include "engine/sampling/work.h"

#include <span>
#include <string_view>

namespace depletion {

/// What a method needs, and what it should cost. Each function has what is resolved before it: the system, the
/// separations and the budget, then the grid's step, its far end, and the box.
struct Planning {
    /// A scaling law, whose level `costOf` corrects by measurements. To a sweep it adds the trials of the fluid.
    Cost (*cost)(const Settings&) = nullptr;

    /// The automatic values, in σs, for a method that has a grid.
    double (*gridStep)(const Settings&) = [](const Settings&) { return Tuning().gridStep; };
    double (*farGap)(const Settings&) = [](const Settings&) { return Tuning().farGap; };
    double longestStep = 0.5; ///< of the grid, σs
    /// By default 4, or 2 where the walk to N_o = 0 is long, since each replica pays for its own weights.
    int (*replicas)(const Settings&) = [](const Settings& settings) { return settings.meanOverlaps() > 100 ? 2 : 4; };
    BoxRule (*boxRule)(const Settings&) = [](const Settings& settings) {
        return boxForHeldB(settings.system, settings.separations.back());
    };

    /// The error (kT) that no amount of sampling removes.
    double (*errorFloor)(const Settings&) = [](const Settings&) { return 0.0; };
    /// Why the method would stall in this system, and what to use instead. `auto` and `all` then pass over it.
    std::string (*objection)(const Settings&) = [](const Settings&) { return std::string(); };

    /// The sweeps of a production unit's first round.
    std::int64_t (*firstRound)(const Settings&, const Work&) = sweepsOfSetUp;
    /// A unit's sweeps relative to the others', for the smallest error at a given total.
    double (*share)(const Settings&, const UnitKey&) = [](const Settings&, const UnitKey&) { return 1.0; };
};

/// Its independent work units.
struct Sampling {
    Units (*setUpUnits)(const Settings&) = nullptr;
    /// Each unit must depend only on the settings, the finished set-up and its own key.
    Units (*productionUnits)(const Settings&, const Units& setUp) = nullptr;
    /// A unit of its type, to read a checkpoint into.
    std::unique_ptr<WorkUnit> (*blankUnit)(bool setUp) = nullptr;
};

/// From the units' samples to W.
struct Estimating {
    /// At any moment of a run, also before there are units.
    Estimates (*estimate)(const Settings&, const Work&) = nullptr;
    /// Of the errors of W (kT²) between these of the estimates' points, row by row. They must have converged.
    std::vector<double> (*covariance)(const Settings&, const Work&, const Estimates&,
                                      std::span<const PointEstimate>) = nullptr;
    /// For each production unit, whether the estimate that it serves has converged. By default all serve every one.
    std::vector<bool> (*converged)(const Settings&, const Work&, const Estimates&) =
        [](const Settings&, const Work& work, const Estimates& estimates) {
            return std::vector<bool>(work.production.size(), estimates.converged());
        };
    /// Brings up to date a point that a pool has stored in checkpoint format 2.
    void (*migratePooled)(const System&, PointEstimate&) = [](const System&, PointEstimate&) {};
};

/// What the window draws of it, besides each unit's own scene and time series.
struct Showing {
    /// At least one, the main one first. `shown` is the separation that the views show.
    std::vector<Chart> (*distributions)(const Settings&, const Work&, double shown) = nullptr;
    /// A and B at separation `r`, among spheres that fill the whole box.
    Scene (*previewScene)(const Settings&, std::vector<Point> spheres, double r) = nullptr;
    /// The axes of its units' time series, with no data.
    Chart (*emptyTimeSeries)() = nullptr;
    /// The separation whose unit the views show for `r`.
    double (*servingSeparation)(const Settings&, double r) = [](const Settings&, double r) { return r; };
    /// What tells a production unit from the others of its replica: "r = 1.06, stage 3".
    std::string (*describeUnit)(const UnitKey&) = [](const UnitKey& key) { return describeSeparation(key.r); };
};

/// A way to measure W, in four jobs. It keeps no state of its own.
struct Method {
    std::string_view name;
    std::string_view numeral{};
    std::string_view title{};
    std::string_view summary{};
    /// The keys of those that only some methods use.
    std::vector<std::string_view> settings{};

    Planning planning;
    Sampling sampling;
    Estimating estimating;
    Showing showing;
};

/// Those that measure W.
std::span<const Method> registeredMethods();

/// The name under which the simulation of the reservoir alone runs. It measures no W, so it is not registered.
inline constexpr std::string_view bulkMethodName = "bulk";

const Method& methodNamed(std::string_view name);
inline const Method& methodOf(const Settings& settings) {
    return methodNamed(settings.method);
}

/// Not if there are no small spheres, or if W is known to vanish at every separation.
bool needsSampling(const Settings& settings);
/// Whether the run must begin by measuring its reservoir. That of the reservoir alone at a given activity need not.
bool needsReservoir(const Settings& settings);

/// "r = 1.06, stage 3, replica 1"
std::string describe(const UnitKey& key, const Settings& settings);

} // namespace depletion
