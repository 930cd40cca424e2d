#include "engine/settings/warnings.h"

#include "engine/methods/method.h"
#include "engine/settings/setting_table.h"
#include "engine/settings/task.h"

#include <fmt/format.h>

namespace depletion {

std::vector<Warning> warningsAbout(const Settings& settings, const std::optional<Forecast>& forecast) {
    std::vector<Warning> warnings;
    const System& system = settings.system;
    if (system.solvent.packing() > 0.35) {
        warnings.push_back({system.solvent.givenActivity ? "activity" : "eta",
                            fmt::format("{} an insertion rarely finds room, so the run will be very slow.",
                                        system.solvent.hard() ? "Above η = 0.35" : "In so crowded a fluid")});
    }
    const double overlaps = settings.meanOverlaps();
    if (!settings.tuning.weights && settingSpec("probe").usedBy(settings.method) && overlaps > 6) {
        warnings.push_back(
            {"weights", fmt::format("The probe has about {:.0f} overlaps. Without weights it will hardly "
                                    "ever have none, and the run will stall.",
                                    overlaps)});
    }
    if (std::string objection = methodOf(settings).planning.objection(settings); !objection.empty()) {
        warnings.push_back({"method", std::move(objection)});
    }
    if (settings.tuning.probe == Probe::sphere && system.q < 0.2) {
        warnings.push_back({"probe", "At this size ratio the shell gives the same W several times faster."});
    }
    const Budget& budget = settings.budget;
    if (budget.sweeps && !settings.task && needsSampling(settings)) {
        // Any error will do here, and the suggestion has a factor of two to spare.
        if (const std::int64_t enough = sweepsToReach(settings, 100); *budget.sweeps < enough / 2) {
            warnings.push_back(
                {"sweeps", fmt::format("So few sweeps may give no error bar, or no result at all. Try {}.", enough)});
        }
    }
    if (const Forecast ahead = forecast ? *forecast : forecastOf(settings);
        budget.seconds && ahead.toErrorBars > ahead.toEnd && (!budget.sweeps || ahead.toErrorBars > *budget.seconds)) {
        warnings.push_back(
            {"seconds", fmt::format("The limit of {} s will {}end this run before its first error bar, which needs {}. "
                                    "Raise it, or choose a larger q or a lower η.",
                                    *budget.seconds, ahead.toErrorBars < 2 * ahead.toEnd ? "probably " : "",
                                    describeDuration(ahead.toErrorBars))});
    }
    return warnings;
}

} // namespace depletion
