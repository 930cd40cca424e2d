#include "engine/settings/warnings.h"

#include "engine/methods/method.h"
#include "engine/settings/setting_table.h"

#include <fmt/format.h>

namespace depletion {

std::vector<Warning> warningsAbout(const Settings& settings) {
    std::vector<Warning> warnings;
    const Mixture& mixture = settings.mixture;
    if (mixture.depletant == Depletant::hard && mixture.eta > 0.35) {
        warnings.push_back({"eta", "Above η = 0.35 an insertion rarely finds room, so the run will be very slow."});
    }
    const double overlaps = settings.meanOverlaps();
    if (!settings.weights && settingSpec("probe").usedBy(settings.method) && overlaps > 6) {
        warnings.push_back(
            {"weights", fmt::format("The probe has about {:.0f} overlaps. Without weights it will hardly "
                                    "ever have none, and the run will stall.",
                                    overlaps)});
    }
    if (std::string objection = methodOf(settings).objection(settings); !objection.empty()) {
        warnings.push_back({"method", std::move(objection)});
    }
    if (settings.probe == Probe::sphere && mixture.q < 0.2) {
        warnings.push_back({"probe", "At this size ratio the shell gives the same W several times faster."});
    }
    return warnings;
}

} // namespace depletion
