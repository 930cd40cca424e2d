#pragma once

// What follows from a whole curve. Theory says where it must have points, and what the cubics between them and the
// missing tail can be off by. It never adds to a value.

#include "engine/results/measured_curve.h"
#include "engine/theory/theories.h"

#include <string>

namespace depletion {

/// The separations (σb) to add to these gaps (σs, ascending), so that they resolve W from contact to its decay: no more
/// than σs/4 apart up to a gap of 1.25 and σs/2 beyond, until the swings stay under 0.05 kT.
std::vector<double> missingSeparations(const Theories& theories, std::span<const double> gaps);

struct Consequences {
    struct Barrier {
        double gap = 0;  ///< σs
        Estimate height; ///< over W far away, kT
        Estimate escape; ///< over W at contact
    };

    Estimate depth; ///< −W at contact, kT
    /// Empty unless it stands three errors above 0.
    std::optional<Barrier> barrier;
    /// −dW/dr at each point of the curve, kT/σs.
    std::vector<Estimate> forces;
    /// ∫ (exp(−W) − 1) (r/r_contact)² dh from contact on, in σs. At a wall that has no r², and is the surface excess.
    Estimate excess;
};

/// Empty while separations are missing.
std::optional<Consequences> consequencesOf(const MeasuredCurve& curve, const Theories& theories);

/// B₂* = 1 + 3 ∫ (1 − exp(−W)) x² dx from x = r/r_contact = 1 on. It has no meaning at a wall.
Estimate secondVirialOf(const System& system, const Estimate& excess);

/// A plain sentence on whether such colloids would aggregate, or gather at the wall.
std::string describeAggregation(const System& system, const Estimate& excess);

/// The sizes and the temperature of a real sample.
struct Sample {
    double bigDiameter = 1000;  ///< nm
    double smallDiameter = 100; ///< nm
    double temperature = 298;   ///< K
    double contact = 1;         ///< the r at which A and B touch, σb

    /// In zJ, which is pN nm.
    double kT() const { return 1.380649e-2 * temperature; }
    /// kT/σs in pN.
    double forceUnit() const { return kT() / smallDiameter; }

    bool operator==(const Sample&) const = default;
};

} // namespace depletion
