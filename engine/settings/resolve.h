#pragma once

#include "engine/model/settings.h"
#include "engine/settings/request.h"

#include <span>
#include <string>
#include <vector>

namespace depletion {

/// Applies the rules across settings and makes every automatic choice; a missing seed is drawn afresh.
/// Takes milliseconds at most, so a form may call it on every key stroke. Throws InputError.
Settings resolve(const Request& request);

/// The same method, with the automatic choices made again now that the reservoir is known. Throws InputError.
Settings withReservoir(const Settings& settings, const ReservoirMeasurement& reservoir);

/// `resolve` for a simulation of the reservoir alone.
Settings resolveBulk(const Request& request);
/// The same with every automatic choice, and no budget. It refuses no solvent.
Settings bulkOf(const Solvent& solvent);

/// Only the system and the separations, for what needs no box.
Settings resolveState(const Request& request);

/// Its own, or a fresh one.
std::int64_t seedIn(const Request& request);

/// The settings of a run that goes on with a new total budget, other threads or further separations.
/// Throws InputError if `changes` holds anything else, or a separation that does not fit the run's box.
Settings extended(const Settings& settings, const Request& changes);

/// Every value on which a run can depend, also those that its method does not let the user choose.
Request resolvedValues(const Settings& settings);
/// Those of the system alone.
Request valuesOf(const System& system);
/// In σb, from the checked value of `gap` or of `r`. Empty if it has neither.
std::vector<double> separationsIn(const Request& request, const System& system);

/// The inverse of `resolvedValues`, for a stored run. It chooses only what is missing, and refuses only what could not
/// be simulated. Throws InputError.
Settings restored(const Request& values, const std::optional<ReservoirMeasurement>& reservoir = {});

/// Every setting that the method uses, with the automatic ones as they were chosen.
Request chosenValues(const Settings& settings);

/// The same, with the automatic ones left automatic. `resolve` turns it back into `settings`.
Request givenValues(const Settings& settings);

} // namespace depletion
