// Prints the rows of engine/settings/measured_costs.inc: what W at contact costs in many states. Arguments narrow that
// to some methods, and to some parts: the "grid", the "costly" states beyond it, and those with "soft" forces.

#include "engine/run/run_state.h"
#include "engine/settings/costs.h"
#include "tests/support/runs.h"

namespace cost_benchmark {

using namespace depletion;
using namespace depletion::testing;

namespace {

using Names = std::vector<std::string_view>;

double productionSeconds(const RunState& state) {
    return state.cpuSeconds - state.setUpCpuSeconds;
}

double setUpSeconds(const RunState& state) {
    return state.setUpCpuSeconds - state.reservoirCpuSeconds;
}

double sweepsOf(const Units& units, const Settings& settings) {
    double trials = 0;
    for (const auto& unit : units) {
        trials += static_cast<double>(unit->moves().trials());
    }
    return trials / static_cast<double>(settings.trialsPerSweep());
}

/// Nothing if it has no error bar within `limit` seconds.
std::optional<Cost> measure(Settings settings, double limit) {
    settings.budget = {.error = 100, .seconds = limit}; // any error will do
    Cost cost;
    std::optional<Run> run;
    // A cheap state gets several seeds.
    for (settings.seed = 1; cost.setUp + cost.toErrorBars < 0.3 && settings.seed <= 20; ++settings.seed) {
        if (run.emplace(settings).execute() != Outcome::errorMet) {
            return std::nullopt;
        }
        cost.setUp += setUpSeconds(run->state());
        settings = run->settings(); // with its reservoir
        cost.toErrorBars += productionSeconds(run->state());
    }
    cost.setUp /= static_cast<double>(settings.seed - 1);
    cost.toErrorBars /= static_cast<double>(settings.seed - 1);

    // The first error is too rough a measure, and its time is mostly equilibration.
    run->extend({{"seconds", run->state().wallSeconds + std::clamp(2 * cost.toErrorBars, 0.5, 3.0)}});
    run->execute();
    const RunState state = run->state();
    const PointEstimate point = estimatesOf(state).points.front();
    cost.varianceSeconds =
        (std::pow(point.potential.error.value(), 2) - std::pow(point.allowance, 2)) * productionSeconds(state);
    cost.perSetUpSweep = setUpSeconds(state) / sweepsOf(state.work.setUp, settings);
    cost.perSweep = productionSeconds(state) / sweepsOf(state.work.production, settings);
    return cost;
}

Settings contactAt(std::string_view method, const char* kind, double q, double eta) {
    return resolve(overridden(potentialsOfKind(kind),
                              requestFrom(fmt::format("method={} q={} eta={} r=1 threads=1 seed=1", method, q, eta))));
}

void print(const Settings& settings, const char* kind, const Cost& cost) {
    const System& system = settings.system;
    fmt::print("{{\"{}\", \"{}\", {}, {}, {{{:.2g}, {:.2g}, {:.2g}, {:.2g}, {:.2g}}}}},\n", settings.method, kind,
               system.q, system.solvent.eta, cost.setUp, cost.toErrorBars, cost.varianceSeconds, cost.perSetUpSweep,
               cost.perSweep);
    std::fflush(stdout);
}

/// Toward smaller q, for as long as an error bar is to be had in time.
void measureDownward(std::string_view method, const char* kind, double eta) {
    // The methods that are chosen for the costly states get longer.
    const double limit = method == "force" || method == "cluster" ? 30 : 8;
    double measuredOverModelled = 0;
    for (const double q : {1.0, 0.45, 0.2, 0.1, 0.045, 0.02, 0.01}) {
        const Settings settings = contactAt(method, kind, q, eta);
        const Cost model = modelledCost(settings);
        const bool promising = methodOf(settings).planning.objection(settings).empty() &&
                               measuredOverModelled * (model.setUp + model.toErrorBars) < limit;
        const std::optional<Cost> cost = promising ? measure(settings, 2 * limit) : std::nullopt;
        if (!cost) {
            return;
        }
        measuredOverModelled = (cost->setUp + cost->toErrorBars) / (model.setUp + model.toErrorBars);
        print(settings, kind, *cost);
    }
}

void measureGrid(const Names& methods) {
    for (const std::string_view method : methods) {
        for (const double eta : {0.02, 0.25, 2.0}) {
            measureDownward(method, "ideal", eta);
        }
        for (const double eta : {0.003, 0.03, 0.1, 0.19, 0.3, 0.38, 0.44}) {
            measureDownward(method, "hard", eta);
        }
    }
}

/// They tie down the dense and the large end of the range.
void measureCostlyStates(const Names& methods) {
    for (const Settings& settings :
         {contactAt("umbrella", "hard", 0.2, 0.28), contactAt("umbrella", "hard", 0.45, 0.38),
          contactAt("umbrella", "hard", 1, 0.42), contactAt("cluster", "hard", 0.1, 0.19),
          contactAt("constrained", "ideal", 0.045, 0.25), contactAt("constrained", "hard", 0.1, 0.19),
          contactAt("constrained", "hard", 0.2, 0.3), contactAt("force", "ideal", 0.025, 0.25),
          contactAt("force", "hard", 0.045, 0.19), contactAt("force", "hard", 0.045, 0.3)}) {
        if (std::ranges::count(methods, settings.method) == 0) {
            continue;
        }
        if (const std::optional<Cost> cost = measure(settings, 200)) {
            print(settings, settings.system.solvent.hard() ? "hard" : "ideal", *cost);
        }
    }
}

/// The presets' potentials, over fewer states. One measurement of a reservoir serves every method.
void measureSoftForces(const Names& methods) {
    for (const auto& [kind, eta] : {std::pair("ideal halo", 0.1),
                                    {"halo", 0.02},
                                    {"halo", 0.15},
                                    {"bridging", 0.01},
                                    {"charged", 0.015},
                                    {"charged", 0.08},
                                    {"solvent", 0.04},
                                    {"solvent", 0.18}}) {
        Run first(contactAt("force", kind, 1, eta));
        first.extend({{"sweeps", std::int64_t{1}}});
        first.execute();
        const std::optional<ReservoirMeasurement> reservoir = first.settings().system.solvent.measured;
        for (const std::string_view method : methods) {
            for (const double q : {0.7, 0.25}) {
                const Settings settings = contactAt(method, kind, q, eta);
                const std::optional<Cost> cost =
                    methodOf(settings).planning.objection(settings).empty()
                        ? measure(reservoir ? withReservoir(settings, *reservoir) : settings, 15)
                        : std::nullopt;
                if (!cost) {
                    break;
                }
                print(settings, kind, *cost);
            }
        }
    }
}

/// Those of `all` that are among the `arguments`, or all if none is.
Names chosenOf(const Names& all, const Names& arguments) {
    Names chosen = all;
    std::erase_if(chosen, [&](std::string_view name) { return std::ranges::count(arguments, name) == 0; });
    return chosen.empty() ? all : chosen;
}

} // namespace
} // namespace cost_benchmark

int main(int argc, char** argv) {
    using namespace cost_benchmark;
    const Names arguments(argv + 1, argv + argc);
    Names methods;
    std::ranges::transform(registeredMethods(), std::back_inserter(methods), &Method::name);
    const std::map<std::string_view, void (*)(const Names&)> parts{
        {"grid", measureGrid}, {"costly", measureCostlyStates}, {"soft", measureSoftForces}};
    for (const std::string_view part : chosenOf({"grid", "costly", "soft"}, arguments)) {
        parts.at(part)(chosenOf(methods, arguments));
    }
}
