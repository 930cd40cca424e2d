// Prints engine/settings/measured_costs.inc: what W at contact costs by each method, over a grid of states.
// With a method's name as its argument, it prints only those rows.

#include "engine/methods/method.h"
#include "tests/support/runs.h"

using namespace depletion;
using namespace depletion::testing;

namespace {

struct State {
    const char* depletant;
    double q;
    double eta;
    /// For a state at which the other methods would take too long.
    std::string_view onlyBy = {};
};

void measure(const RegisteredMethod& method, const State& state) {
    // Any error will do, so the run ends when it has first converged.
    Run run(settingsFrom(fmt::format("method={} depletant={} q={} eta={} r=1 error=100", method.name, state.depletant,
                                     state.q, state.eta)));
    if (!method.method.objection(run.settings()).empty()) {
        return;
    }
    run.execute();
    const double first = run.report().progress.cpuSeconds;
    const double floor = method.method.errorFloor(run.settings());
    // A short run's error is too rough a measure, and its time is mostly equilibration.
    run.extend({{"seconds", run.report().progress.wallSeconds + 3.0 / run.settings().threads}});
    run.execute();
    // The tests of convergence can fail again for a while.
    run.extend({{"error", 100.0}});
    run.execute();
    const Report report = run.report();
    if (report.estimates.converged()) {
        const double variance = std::pow(*report.estimates.largestError, 2) - floor * floor;
        fmt::print("{{\"{}\", \"{}\", {}, {}, {:.3g}, {:.2g}}},\n", method.name, state.depletant, state.q, state.eta,
                   first, variance * report.progress.cpuSeconds);
        std::fflush(stdout);
    }
}

} // namespace

int main(int argc, char** argv) {
    fmt::print(
        "// Made by cost_benchmark. Method, depletant, q, η, CPU seconds until W at contact has converged, and its\n"
        "// variance × CPU seconds.\n");
    for (const State state : {State{"ideal", 0.5, 0.3},
                              {"ideal", 0.1, 0.3},
                              {"hard", 1, 0.2},
                              {"hard", 1, 0.3},
                              {"hard", 0.5, 0.1},
                              {"hard", 0.5, 0.2},
                              {"hard", 0.5, 0.3},
                              {"hard", 0.25, 0.1},
                              {"hard", 0.25, 0.2},
                              {"hard", 0.25, 0.3},
                              {"hard", 0.1, 0.1},
                              {"hard", 0.1, 0.2},
                              {"hard", 0.1, 0.32, "force"}}) {
        for (const RegisteredMethod& method : registeredMethods()) {
            if ((argc < 2 || method.name == argv[1]) && (state.onlyBy.empty() || method.name == state.onlyBy)) {
                measure(method, state);
            }
        }
    }
}
