#pragma once

namespace depletion {

/// Hard small spheres exclude each other; ideal ones (Asakura–Oosawa) pass through each other.
enum class Depletant { hard, ideal };

inline const char* nameOf(Depletant depletant) {
    return depletant == Depletant::hard ? "hard" : "ideal";
}

/// The small spheres, as they are in the reservoir. Unless a comment says σb, the engine's lengths are in their
/// diameter σs, and its energies in kT.
struct Solvent {
    double eta = 0; ///< packing fraction
    Depletant depletant = Depletant::hard;

    bool hard() const { return depletant == Depletant::hard; }
    bool ideal() const { return depletant == Depletant::ideal; }

    double density() const;
    double excessChemicalPotential() const;
    /// ρZ.
    double pressure() const;
    /// z = ρ exp(μ_ex).
    double activity() const;
    /// Of the layers that hard spheres form: 0.54 at η = 0.2, and 0.8 at 0.32.
    double decayLength() const { return 0.1 + 2.2 * eta; }

    bool operator==(const Solvent&) const = default;
};

} // namespace depletion
