#pragma once

#include "engine/model/potential.h"

#include <optional>

namespace depletion {

/// Nested in Solvent, Clang would find it not default-constructible.
struct ReservoirMeasurement {
    double eta = 0;
    double activity = 0;
    double pressure = 0;
    double decayLength = 0;
    double densityError = 0; ///< relative, of the density at that activity

    bool operator==(const ReservoirMeasurement&) const = default;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(eta, activity, pressure, decayLength, densityError);
    }
};

/// The small spheres, as they are in the reservoir. Unless a comment says σb, the engine's lengths are in their
/// diameter σs, and its energies in kT.
///
/// Soft ones have no known equation of state. Until theirs is `measured`, whatever was not given is a rough estimate,
/// good enough to plan by.
struct Solvent {
    double eta = 0; ///< packing fraction, πρ/6
    Potential depletant{};
    /// If there is one, η follows from it.
    std::optional<double> givenActivity{};
    std::optional<ReservoirMeasurement> measured{};

    static Solvent atActivity(double activity, const Potential& depletant);
    /// The same with this measurement, if there is one.
    Solvent with(const std::optional<ReservoirMeasurement>& measurement) const;

    bool hard() const { return depletant.hard(); }
    bool ideal() const { return depletant.ideal(); }
    bool soft() const { return depletant.soft(); }
    /// Whether a run must begin by simulating the reservoir.
    bool unmeasured() const { return soft() && eta > 0 && !measured; }

    double density() const;
    double excessChemicalPotential() const;
    /// ρZ.
    double pressure() const;
    /// z = ρ exp(μ_ex).
    double activity() const;
    /// Of its correlations. For the layers that hard spheres form, 0.54 at η = 0.2, and 0.8 at 0.32.
    double decayLength() const;

    /// What that is at least, for soft spheres with this S(0): the longer of the layers' length and that of Ornstein
    /// and Zernike, over which a tail spreads a change of the density.
    double leastDecayLength(double compressibility) const;

    /// The distance of two centres from which they do not feel each other.
    double cutOff() const { return 1 + depletant.reach(); }
    /// The η of hard spheres that are as crowded.
    double packing() const;
    /// One in so many insertions finds room.
    double crowding() const;
    /// The η of hard spheres whose clusters would branch as much.
    double connectivity() const;

    /// As they were asked for. Two measurements of one reservoir differ within their errors.
    bool operator==(const Solvent& other) const {
        return depletant == other.depletant && givenActivity == other.givenActivity &&
               (givenActivity || eta == other.eta);
    }
};

/// "η = 0.32", or "z = 0.4" if that was given.
std::string describeAmount(const Solvent& solvent);

} // namespace depletion
