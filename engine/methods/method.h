#pragma once

#include "engine/methods/work_unit.h"

#include <span>
#include <string_view>

namespace depletion {

/// The work units of a run, in two generations.
struct Work {
    /// What these find, such as first weights, is the plan from which the others start.
    Units setUp{};
    /// Empty until the set-up has finished.
    Units production{};
};

/// What a method expects to spend, in CPU seconds on a present-day core.
struct Cost {
    double beforeResults = 0;   ///< until every point has converged
    double varianceSeconds = 0; ///< divided by the square of the largest error (kT), the time to reach that error
    int units = 1;              ///< in production
};

/// Stored costs of the fluid, in the same CPU seconds.
double secondsPerTrial(const Settings& settings);
/// To replace each sphere of the box about once.
double secondsPerTurnover(const Settings& settings);

/// Turns settings into independent work units, and their samples into estimates. It keeps no state of its own.
class Method {
public:
    virtual ~Method() = default;

    virtual Units setUpUnits(const Settings& settings) const = 0;
    /// Each unit must depend only on the settings, the finished set-up and its own key.
    virtual Units productionUnits(const Settings& settings, const Units& setUp) const = 0;
    /// A unit of this method's type, to read a checkpoint into.
    virtual std::unique_ptr<WorkUnit> blankUnit() const = 0;

    /// At any moment of a run, also before there are units.
    virtual Estimates estimate(const Settings& settings, const Work& work) const = 0;
    virtual Chart distribution(const Settings& settings, const Work& work) const = 0;
    /// The axes of its units' time series, with no data.
    virtual Chart emptyTimeSeries() const = 0;

    /// Whether the estimate that this unit serves has converged.
    virtual bool converged(const Estimates& estimates, const UnitKey& key) const = 0;
    /// The unit's sweeps relative to the others', for the smallest error at a given total.
    virtual double share(const Settings& settings, const UnitKey& key) const = 0;
    virtual Cost cost(const Settings& settings) const = 0;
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

} // namespace depletion
