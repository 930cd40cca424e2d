#pragma once

namespace depletion {

/// Hard small spheres exclude each other; ideal ones (Asakura–Oosawa) pass through each other.
enum class Depletant { hard, ideal };

inline const char* nameOf(Depletant depletant) {
    return depletant == Depletant::hard ? "hard" : "ideal";
}

/// What stands in for the big sphere B while its insertion probability is measured.
enum class Probe { shell, sphere };

/// The state point. Unless a comment says σb, the engine's lengths are in σs and its energies in kT.
struct Mixture {
    double q = 1;   ///< size ratio σs/σb
    double eta = 0; ///< packing fraction of the reservoir
    Depletant depletant = Depletant::hard;

    double bigDiameter() const { return 1 / q; }
    /// R, the closest that a small centre comes to a big one.
    double exclusionRadius() const { return (bigDiameter() + 1) / 2; }
    /// h in σs, for a centre distance r in σb.
    double gap(double r) const { return (r - 1) / q; }
    /// Its inverse, rounded as the items of a range of r are, so that a separation which lies on a method's grid is
    /// equal to its node.
    double gridSeparation(double gap) const;

    /// Number density ρ of the reservoir.
    double density() const;
    /// μ_ex of the reservoir.
    double excessChemicalPotential() const;
    /// ρZ.
    double pressure() const;
    /// z = ρ exp(μ_ex).
    double activity() const;
    /// The gap beyond which |W| stays under about 0.01 kT; at most 10.
    double range() const;
    /// Of the oscillations of W among hard depletants: 0.54 at η = 0.2, and 0.8 at 0.32.
    double decayLength() const { return 0.1 + 2.2 * eta; }
    /// The largest |W| at this gap and beyond, kT. For hard depletants it is an envelope, good from a gap of 2 on.
    double tail(double gap) const;

    /// A small sphere overlaps the probe when its centre lies between this radius and R.
    double innerRadius(Probe probe) const { return probe == Probe::shell ? exclusionRadius() - 1 : 0; }
    double overlapVolume(Probe probe) const;

    bool operator==(const Mixture&) const = default;
};

/// Volume between two concentric spheres.
double shellVolume(double innerRadius, double outerRadius);

} // namespace depletion
