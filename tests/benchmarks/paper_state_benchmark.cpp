// The paper's own state, q = 0.1 and r = 1.06, at each η given (0.2, 0.32): the walk of N_o, ln p(∞) and the cost.

#include "tests/support/truths.h"

#include <algorithm>
#include <span>

using namespace depletion;
using namespace depletion::testing;

namespace {

bool measure(const std::string& eta) {
    const Report report = runToEnd(settingsFrom("method=umbrella q=0.1 r=1.06 error=0.5 eta=" + eta));
    const System& system = report.settings.system;
    fmt::print("η = {}: {:.0f} CPU seconds. {}\n", eta, report.progress.cpuSeconds, describeOutcome(report));
    for (const PointEstimate& point : {*report.estimates.far, report.estimates.points.front()}) {
        fmt::print("   {}: {} round trips", describeSeparation(point.r), point.roundTrips.value_or(0));
        for (const Diagnostic& diagnostic : point.diagnostics) {
            fmt::print(", {} {:.4g}", diagnostic.key, diagnostic.value);
        }
        fmt::print("\n");
    }
    const bool far =
        matches("ln p(∞)", report.estimates.far->logInsertionProbability, *trueLogInsertion(system, Probe::shell), 0.5);
    return matches("W(1.06)", report.estimates.points.front().potential, truePotential(system, 1.06), 0.5) && far;
}

} // namespace

int main(int argc, char** argv) {
    const std::span arguments(argv + 1, argc - 1);
    if (arguments.empty()) {
        fmt::print(stderr, "Usage: paper_state_benchmark 0.2 0.32\n");
        return 2;
    }
    return std::ranges::count(arguments, false, measure) == 0 ? 0 : 1;
}
