#pragma once

#include "engine/model/body.h"
#include "engine/model/solvent.h"

#include <string>

namespace depletion {

/// What A is. B is a sphere, except in the playground's `plates`, where both are slabs.
enum class Geometry { pair, wall, plates };

inline const char* nameOf(Geometry geometry) {
    return std::array{"pair", "wall", "plates"}.at(static_cast<std::size_t>(geometry));
}

/// What stands in for B while its insertion probability is measured.
enum class Probe { shell, sphere };

/// What is measured: two big bodies in a solvent. A separation r is in σb, and a gap between their surfaces in σs.
///
/// Near each other two exclusion surfaces are told by their curvatures alone, and a wall's is 0. So the formulas here,
/// in the theories and in the methods are written in those, and hold for either geometry.
struct System {
    /// The largest r lies so many σb beyond contact.
    static constexpr double furthestFromContact = 9;

    double q = 1; ///< σs/σb
    Solvent solvent{};
    Geometry geometry = Geometry::pair;
    double sizeA = 1; ///< the diameter of a spherical A, σb
    /// Between a small sphere and A or B.
    Potential coating{};
    double layer = 0; ///< δ, by which the coating lies further out, σs

    /// Each throws InputError if there is no such system, or no such separation in it.
    void check() const;
    void checkSeparation(double r) const;

    /// With their centres at the origin.
    Body a() const;
    Body b() const { return {plates() ? BodyShape(SlabShape()) : BallShape(), bigDiameter(), coating, layer}; }
    bool atWall() const { return geometry != Geometry::pair; }
    bool plates() const { return geometry == Geometry::plates; }
    /// Whether A is just like B.
    bool twins() const { return !atWall() && sizeA == 1; }
    bool coated() const { return coating.soft(); }
    /// Whether any force acts besides those of hard surfaces.
    bool soft() const { return coated() || solvent.soft(); }
    /// Whether W ends in the damped cosine of the hard-sphere fluid, whose rate is known.
    bool knownDecay() const { return solvent.hard() && !coated(); }
    /// The mixture of the paper, and that of Asakura and Oosawa.
    bool additive() const { return !soft() && layer == 0; }
    /// In σs. Nothing is felt through it, even when method V reflects a small sphere into it.
    double wallThickness() const;

    /// Of B.
    double bigDiameter() const { return 1 / q; }
    double exclusionRadius() const { return (bigDiameter() + 1) / 2 + layer + coating.core(); }
    /// The harmonic mean of the two exclusion radii, to which W is nearly proportional. At a wall it is twice B's.
    double effectiveRadius() const;

    /// The r at which they touch.
    double contact() const { return atWall() ? 0.5 : (1 + sizeA) / 2; }
    double gap(double r) const { return (r - contact()) / q; }
    /// As it would be typed: at q = 0.1, r = 1.06 has a gap of 0.6, not of 0.6000000000000005.
    double roundedGap(double r) const { return std::round(1e9 * gap(r)) / 1e9 + 0.0; }
    double separation(double gap) const { return contact() + gap * q; }
    /// The same, rounded as the items of a range of r are, so that a separation which lies on a method's grid is equal
    /// to its node.
    double gridSeparation(double gap) const;
    /// How far from A's centre r counts, σs.
    double origin() const { return atWall() ? wallThickness() / 2 : 0; }
    /// Between the two centres, σs.
    double distance(double r) const { return r / q + origin(); }
    /// The places that B can take at a gap h grow as (1 + spread × h)².
    double spread() const { return atWall() ? 0 : q / contact(); }

    /// The gap at which the two exclusion zones part, and a small sphere first fits between A and B.
    double partingGap() const { return 1 + 2 * (layer + coating.core()); }
    /// The same, if the force has a cusp there that leaves room for a curve before it. A soft surface makes none.
    std::optional<double> cusp() const;
    /// The step, in eighths of σs, from this gap to the next of a curve. W changes fastest up to the parting gap.
    int eighthsAfter(int eighths) const {
        return eighths < 8 * std::max(1.0, partingGap()) + 2 || eighths % 2 == 1 ? 1 : 2;
    }
    /// What the two exclusion zones share, σs³.
    double lensVolume(double gap) const;
    /// About how deep or high W gets, kT.
    double depth() const;
    /// The gap beyond which |W| stays under about 0.01 kT; at most 10 among hard spheres, and else 20.
    double range() const;
    /// The largest |W| at this gap and beyond, kT. Except for ideal depletants at hard surfaces it is an envelope, good
    /// from a diameter beyond the parting gap on.
    double tail(double gap) const;
    /// What the error of a measured reservoir's density can do to W at this gap, kT.
    double reservoirAllowance(double gap) const;

    /// A small sphere overlaps the probe's core when its centre lies between this radius and the exclusion radius. A
    /// shell is so thick that the spheres within it feel neither those outside nor A. That may leave no room within.
    double innerRadius(Probe probe) const;
    /// ∫ |f| dV of the probe's Mayer function: the volume in which a small sphere overlaps it, or is bonded to it.
    double overlapVolume(Probe probe) const;
    /// The part of that in which the coating attracts.
    double wellVolume() const;

    bool operator==(const System&) const = default;
};

/// "wall" or "A of 2 σb". Empty for twins.
std::string describeA(const System& system);
/// "q = 0.1, η = 0.32", and then A if it is unlike B.
std::string describe(const System& system);
/// "hard depletants", and then the coating and the layer if there are any.
std::string describeForces(const System& system);
/// The state, and then the forces.
std::string describeState(const System& system);
/// "r_bb" between two spheres, as in the paper, and "r" at a wall.
std::string separationSymbol(const System& system);
/// The same with its unit, for an axis.
std::string separationLabel(const System& system);

} // namespace depletion
