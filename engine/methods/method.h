#pragma once

#include "engine/sampling/work_unit.h"

#include <algorithm>
#include <span>
#include <string_view>

namespace depletion {

/// The work units of a run, in two generations.
struct Work {
    /// What these find, such as first weights, is the plan from which the others start.
    Units setUp{};
    /// Empty until the set-up has finished.
    Units production{};

    bool settingUp() const { return production.empty() && !std::ranges::all_of(setUp, &WorkUnit::finished); }
    /// Those that are at work, or were last.
    const Units& current() const { return production.empty() ? setUp : production; }
};

/// No unit has an error bar before this many sweeps, unless the clock cuts its first round short.
inline constexpr std::int64_t shortestRound = 100;

/// What a method expects to spend, in CPU seconds on a present-day core.
struct Cost {
    double setUp = 0;           ///< on one core
    double toErrorBars = 0;     ///< after that, until every point has converged
    double varianceSeconds = 0; ///< divided by the square of the largest error (kT), the time to reach that error
    double perSetUpSweep = 0;
    double perSweep = 0; ///< of a production unit
    int units = 0;       ///< in production
};

/// The box that a method needs, in σb.
struct BoxRule {
    /// In this one no big sphere comes within the range of W of a periodic image.
    std::array<double, 3> least{};
    std::array<double, 3> automatic{};
    bool cubic = false;
};

/// For two big spheres on the x axis, up to `r` (σb) apart. The automatic box keeps 10 σs between each and every
/// periodic image, at any separation within the range of W.
BoxRule boxForPair(const Mixture& mixture, double r);

/// Rounded up to a thousandth of σb, so that it prints as it would be typed.
double tidyLength(double length);

/// Stored costs of the fluid, in the same CPU seconds.
double secondsPerTrial(const Settings& settings);
/// The slowest of several points, or the one with the largest error, takes so much longer than a typical one.
double worstOfMany(const Settings& settings);
/// To replace each sphere of the box about once.
double secondsPerTurnover(const Settings& settings);

/// Turns settings into independent work units, and their samples into estimates. It keeps no state of its own.
class Method {
public:
    virtual ~Method() = default;

    /// In σs, for the methods that use these settings. The mixture, the separations and the budget are known by then,
    /// and for the far gap also the step.
    virtual double automaticGridStep(const Settings& settings) const;
    virtual double automaticFarGap(const Settings& settings) const;
    /// By default 4, or 2 where the walk to N_o = 0 is long, since each replica pays for its own weights.
    virtual int automaticReplicas(const Settings& settings) const;

    /// By default, for a pair at the largest separation.
    virtual BoxRule boxRule(const Settings& settings) const;
    /// The error (kT) that no amount of sampling removes. By default 0.
    virtual double errorFloor(const Settings& settings) const;
    /// Why the method would fail at this state, and what to use instead. By default nothing.
    virtual std::string objection(const Settings& settings) const;

    virtual Units setUpUnits(const Settings& settings) const = 0;
    /// Each unit must depend only on the settings, the finished set-up and its own key.
    virtual Units productionUnits(const Settings& settings, const Units& setUp) const = 0;
    /// A unit of this method's type, to read a checkpoint into.
    virtual std::unique_ptr<WorkUnit> blankUnit(bool setUp) const = 0;

    /// At any moment of a run, also before there are units.
    virtual Estimates estimate(const Settings& settings, const Work& work) const = 0;
    /// Of the errors of W (kT²) between these of the estimates' points, row by row. They must have converged.
    /// By default all that they share is ln p(∞), if there is one.
    virtual std::vector<double> covariance(const Settings& settings, const Work& work, const Estimates& estimates,
                                           std::span<const PointEstimate> points) const;
    /// At least one, the main one first. `shown` is the separation that the views show.
    virtual std::vector<Chart> distributions(const Settings& settings, const Work& work, double shown) const = 0;
    /// Its big spheres at separation `r` among `spheres`, which fill the whole box.
    virtual Scene previewScene(const Settings& settings, std::vector<Point> spheres, double r) const = 0;
    /// The axes of its units' time series, with no data.
    virtual Chart emptyTimeSeries() const = 0;

    /// The separation whose unit the views show for `r`. By default `r` itself.
    virtual double servingSeparation(const Settings& settings, double r) const;

    /// The sweeps of a production unit's first round. By default those of the set-up, which has shown how long it takes
    /// to get anywhere.
    virtual std::int64_t firstRound(const Settings& settings, const Work& work) const;
    /// For each production unit, whether the estimate that it serves has converged. By default all serve every one.
    virtual std::vector<bool> converged(const Settings& settings, const Work& work, const Estimates& estimates) const;
    /// The unit's sweeps relative to the others', for the smallest error at a given total. By default 1.
    virtual double share(const Settings& settings, const UnitKey& key) const;
    /// A scaling law, whose level `costOf` corrects by measurements. To a sweep it adds the trials of the fluid.
    virtual Cost cost(const Settings& settings) const = 0;

protected:
    /// A covariance matrix, from the points' own errors and from what `shared` gives for two different indices.
    static std::vector<double> covarianceFrom(std::span<const PointEstimate> points,
                                              const std::function<double(std::size_t, std::size_t)>& shared);

    template <class SetUpUnit, class ProductionUnit>
    static std::unique_ptr<WorkUnit> blank(bool setUp) {
        if (setUp) {
            return std::make_unique<SetUpUnit>();
        }
        return std::make_unique<ProductionUnit>();
    }
};

struct RegisteredMethod {
    std::string_view name;
    std::string_view numeral;
    std::string_view title;
    std::string_view summary;
    const Method& method;
};

/// The methods that measure W.
std::span<const RegisteredMethod> registeredMethods();

/// The name under which the simulation of the reservoir alone runs. It measures no W, so it is not registered.
inline constexpr std::string_view bulkMethodName = "bulk";

const Method& methodOf(const Settings& settings);

/// Not if there are no small spheres, or if W is known to vanish at every separation.
bool needsSampling(const Settings& settings);

} // namespace depletion
