#pragma once

// Approximations to W (kT) at a gap (σs). Each is 0 from a gap of 1 on. For ideal depletants each keeps only its term
// of first order in η.

#include "engine/model/system.h"

namespace depletion::theory {

/// The volume (σs³) that the exclusion zones of A and B share.
double lensVolume(const System& system, double gap);

/// Asakura and Oosawa (1954): the ideal gas's pressure times the lens.
double asakuraOosawa(const System& system, double gap);
/// Götzelmann, Evans and Dietrich (1998): the limit of small q, to third order in η.
double thirdOrder(const System& system, double gap);
/// The limit of small q, with the pressure and the surface tension of the hard-sphere fluid.
double derjaguin(const System& system, double gap);
/// Oettel and others (2009): linear in the volume, area and curvatures of the two zones' union. It jumps at a gap of 1.
double morphometric(const System& system, double gap);

} // namespace depletion::theory
