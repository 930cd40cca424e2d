#include "app/cli/tables.h"

#include "engine/settings/setting_table.h"

#include <fmt/format.h>

#include <algorithm>

namespace depletion {
namespace {

std::string cell(const std::optional<double>& value) {
    return value ? fmt::format("{:.4f}", *value) : "–";
}

const char* nameOf(Depletant depletant) {
    return depletant == Depletant::hard ? "hard" : "ideal";
}

} // namespace

std::string describeRun(const Settings& settings) {
    const auto& methods = settingSpec("method").choices;
    const SettingChoice& method = *std::ranges::find(methods, settings.method, &SettingChoice::name);
    const std::size_t points = settings.separations.size();
    return fmt::format("Method {}{}, q = {}, η = {}, {} separation{}\n"
                       "Box {} σb with about {:.0f} {} small spheres, seed {}\n",
                       method.label, settings.automatic.contains("method") ? " (chosen automatically)" : "",
                       settings.mixture.q, settings.mixture.eta, points, points == 1 ? "" : "s",
                       fmt::join(settings.box, " × "), settings.expectedSpheres(), nameOf(settings.mixture.depletant),
                       settings.seed);
}

std::string potentialTable(const Report& report) {
    constexpr std::string_view columns = "{:>9} {:>9} {:>10} {:>9} {:>12}{}\n";
    std::string text = fmt::format(columns, "r/σb", "gap/σs", "W/kT", "error", "round trips", "");
    for (const PointEstimate& point : report.estimates.points) {
        text += fmt::format(columns, cell(point.r), cell(report.settings.mixture.gap(point.r)),
                            cell(point.potential.value), cell(point.potential.error), point.roundTrips,
                            point.potential.converged() ? "" : "  not converged");
    }
    if (const auto& far = report.estimates.far) {
        text += fmt::format("\nln p(∞) = {}{}\n", describe(far->logInsertionProbability),
                            far->logInsertionProbability.converged() ? "" : "  not converged");
    }
    return text;
}

std::string bulkTable(const Report& report) {
    const Mixture& mixture = report.settings.mixture;
    std::string text = fmt::format(
        "Reservoir of {} spheres at activity z σs³ = {:.6g}, seed {}\n\n{:<20}{:>24}{:>20}\n",
        nameOf(mixture.depletant), mixture.activity(), report.settings.seed, "", "measured", "equation of state");
    for (const Quantity& quantity : report.estimates.quantities) {
        text += fmt::format("{:<20}{:>24}{:>20.6f}\n", quantity.label, describe(quantity.estimate), quantity.expected);
    }
    return text;
}

} // namespace depletion
