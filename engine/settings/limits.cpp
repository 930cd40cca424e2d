#include "engine/settings/limits.h"

#include "engine/base/input_error.h"
#include "engine/methods/method.h"
#include "engine/settings/setting_table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace depletion {

void checkPackingFraction(const Settings& settings) {
    const Solvent& solvent = settings.system.solvent;
    const char* key = solvent.givenActivity ? "activity" : "eta";
    if (const double held = solvent.density() * settings.system.wellVolume(); solvent.ideal() && held > 1e5) {
        throw InputError(settings.system.coating.form().hasRows ? "coating_table" : "coating_energy",
                         fmt::format("The coating's well is too deep: it would hold {:.2g} ideal spheres.", held));
    }
    // Where an attraction decides the density, only the simulation can tell.
    const bool known = !solvent.givenActivity || !solvent.depletant.attracts();
    if (solvent.soft() && known && !solvent.measured && solvent.packing() > densestHardFluid) {
        throw InputError(key,
                         fmt::format("At {} these spheres freeze, or nearly: they are as crowded as hard ones above "
                                     "η = {}. Their hard diameter is {:.3g} σs.",
                                     describeAmount(solvent), densestHardFluid, solvent.depletant.packedDiameter()));
    }
    if (const double most = solvent.hard() ? densestHardFluid : settingSpec("eta").highest;
        !solvent.soft() && solvent.eta > most) {
        throw InputError(
            key,
            solvent.givenActivity
                ? fmt::format("activity must be at most {:.4g} for {} depletants, which is η = {}, not {}.",
                              Solvent{most, solvent.depletant}.activity(), nameOf(solvent.depletant), most,
                              *solvent.givenActivity)
                : fmt::format("eta must be a number {}, not {}.", settingSpec("eta").describeRange(), solvent.eta));
    }
}

std::vector<double> ascending(std::vector<double> separations) {
    std::ranges::sort(separations);
    const auto same = [](double first, double second) { return second - first < 1e-11; };
    separations.erase(std::ranges::unique(separations, same).begin(), separations.end());
    if (separations.size() > mostSeparations) {
        throw InputError("r", fmt::format("r may have at most {} values.", mostSeparations));
    }
    return separations;
}

std::vector<double> separationsAtGaps(const System& system, const std::vector<double>& gaps) {
    std::vector<double> separations;
    for (const double gap : gaps) {
        if (const double widest = System::furthestFromContact / system.q; gap > widest + 1e-9) {
            throw InputError("gap", fmt::format("gap must be numbers from 0 to {:g} at q = {}, which is {} σb, not {}.",
                                                widest, system.q, System::furthestFromContact, gap));
        }
        separations.push_back(system.gridSeparation(gap));
    }
    return separations;
}

void checkSeparations(const Settings& settings) {
    for (const double r : settings.separations) {
        settings.system.checkSeparation(r);
    }
}

void checkGridStep(const Settings& settings) {
    if (const double longest = methodOf(settings).planning.longestStep; settings.tuning.gridStep > longest) {
        throw InputError("grid_step", fmt::format("grid_step must be at most {} σs for the method {}. It is {}.",
                                                  longest, settings.method, settings.tuning.gridStep));
    }
}

void checkSizeOfBox(const Settings& settings) {
    constexpr double mostSpheres = 1e7;
    const double q = settings.system.q;
    const char* culprit = "box";
    if (settings.automatic.contains("box")) {
        culprit = settings.system.sizeA > 1 ? "size_a" : "q";
    }
    if (std::ranges::max(settings.tuning.box) / q > longestBoxSide) {
        throw InputError(culprit, fmt::format("A side of the box must be at most {} small diameters, which is {:g} σb.",
                                              longestBoxSide, longestBoxSide * q));
    }
    if (settings.expectedSpheres() > mostSpheres) {
        throw InputError(culprit,
                         fmt::format("The box would hold {:.3g} million small spheres, and the limit is 10 "
                                     "million. Choose a larger q, a lower eta, or a smaller {}r or box.",
                                     settings.expectedSpheres() / 1e6, settings.system.sizeA > 1 ? "size_a, " : ""));
    }
}

bool fits(const Settings& settings) {
    const auto least = methodOf(settings).planning.boxRule(settings).least;
    return std::ranges::equal(settings.tuning.box, least,
                              [](double side, double needed) { return side > needed - 1e-9; });
}

void checkBox(const Settings& settings) {
    const BoxRule rule = methodOf(settings).planning.boxRule(settings);
    if (rule.cubic && std::ranges::min(settings.tuning.box) != std::ranges::max(settings.tuning.box)) {
        throw InputError("box", fmt::format("box must be a cube for the method {}.", settings.method));
    }
    if (!fits(settings)) {
        throw InputError("box",
                         fmt::format("box must be at least {:g} σb for r = {}, or {} would feel a "
                                     "periodic image. It is {} σb.",
                                     fmt::join(rule.least, " × "), settings.separations.back(),
                                     settings.system.soft() ? "with forces of this range a sphere" : "a big sphere",
                                     fmt::join(settings.tuning.box, " × ")));
    }
}

void checkErrorIsInReach(const Settings& settings) {
    if (const double floor = settings.system.reservoirAllowance(0);
        settings.budget.error < 1.5 * floor && settings.budget.error) {
        throw InputError("error",
                         fmt::format("error must be at least {:.2g} here, since the activity that gives η is known "
                                     "no better. For less, start a run that asks for it, or give the activity.",
                                     1.6 * floor));
    }
    const double floor = methodOf(settings).planning.errorFloor(settings);
    if (settings.budget.error && *settings.budget.error < 1.2 * floor) {
        throw InputError(
            "error",
            fmt::format(
                "error must be at least {:.2g} here, since W is measured up to a gap of {}, in steps of at most {}. "
                "For less, start a run that asks for it, with far_gap and grid_step automatic.",
                1.25 * floor, settings.tuning.farGap, settings.tuning.gridStep));
    }
}

} // namespace depletion
