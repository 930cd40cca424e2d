#pragma once

// How the settings in the form relate to those of a run.

#include "engine/run/outcome.h"
#include "engine/settings/request.h"

#include <string>

namespace depletion {

/// `request` in one standard form, so that two requests for the same thing compare equal: without "auto", default
/// choices, an A of B's size, the preset's name or the folder, and with the default q and η written out.
Request essentials(Request request);

/// Whether the two differ only in what a run can change as it goes on: budget, threads and separations.
bool sameMeasurement(const Request& a, const Request& b);

/// Those of `separations` (σb) that the run does not have yet.
std::vector<double> addedSeparations(const Settings& settings, std::vector<double> separations);

/// These separations (σb) as the setting `gap`, or else `r`.
Request asRequest(const Settings& settings, std::vector<double> separations, bool byGap);

/// What the Continue button does.
struct Continuation {
    Request changes{}; ///< for Run::extend; empty if there is nothing to continue with
    Request request{}; ///< what the run then stands for
    std::string description{};
};

/// Takes the budget and any added separations from `form`, if that describes the measurement which `asked` started.
/// Where it adds nothing, a finished run goes on to half the error, or for twice as long.
Continuation continuation(const Report& report, const Request& asked, const Request& form);

} // namespace depletion
