#include "engine/run/conclusion.h"

#include "engine/base/input_error.h"
#include "engine/results/virial.h"
#include "engine/settings/request.h"

#include <fmt/format.h>

namespace depletion {

Report conclusionOf(const RunState& state) {
    Report report = reportOn(state);
    const System& system = state.settings.system;
    // No curve is complete with fewer points.
    if (state.recorded || MeasuredCurve::usable(system, report.estimates.points).size() < 5) {
        return report;
    }
    try {
        if (const auto found = consequencesOf(curveOf(state, report.estimates), Theories(system))) {
            report.estimates.quantities.push_back(virialQuantity(system, found->excess));
        }
    } catch (const std::runtime_error&) {
        return report; // a run must be saved also where the density functional has no solution
    }
    return report;
}

void checkIsComplete(const MeasuredCurve& curve, const Theories& theories, std::string_view purpose) {
    if (const auto missing = missingSeparations(theories, curve.gaps()); !missing.empty()) {
        const char* remedy =
            curve.gaps().empty() ? "There is none yet. Measure W" : "Go on with the run until it has them";
        throw InputError("r",
                         fmt::format("{} needs converged points from contact to where W has decayed. {} at r = {}.",
                                     purpose, remedy, formatSetting(missing)));
    }
}

} // namespace depletion
