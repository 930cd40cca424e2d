#pragma once

// The hard-sphere fluid by the equation of Kolafa, Labík and Malijevský (2004), as a function of packing fraction.

namespace depletion::hard_spheres {

/// Z = p/ρkT.
double compressibilityFactor(double eta);

/// μ_ex/kT = Z − 1 + ∫₀^η (Z − 1)/η′ dη′.
double excessChemicalPotential(double eta);

} // namespace depletion::hard_spheres
