#pragma once

#include "engine/model/body.h"
#include "engine/model/solvent.h"

#include <string>

namespace depletion {

/// What A is. B is always a sphere.
enum class Geometry { pair, wall };

inline const char* nameOf(Geometry geometry) {
    return geometry == Geometry::pair ? "pair" : "wall";
}

/// What stands in for B while its insertion probability is measured.
enum class Probe { shell, sphere };

/// What is measured: two big bodies in a solvent. A separation r is in σb, and a gap between their surfaces in σs.
///
/// Near each other two exclusion surfaces are told by their curvatures alone, and a wall's is 0. So the formulas here,
/// in the theories and in the methods are written in those, and hold for either geometry.
struct System {
    /// In σs. Small spheres on its two sides are then too far apart to touch, even when method V reflects one into it.
    static constexpr double wallThickness = 2;
    /// The largest r lies so many σb beyond contact.
    static constexpr double furthestFromContact = 9;

    double q = 1; ///< σs/σb
    Solvent solvent{};
    Geometry geometry = Geometry::pair;
    double sizeA = 1; ///< the diameter of a spherical A, σb

    /// Each throws InputError if there is no such system, or no such separation in it.
    void check() const;
    void checkSeparation(double r) const;

    /// With their centres at the origin.
    Body a() const;
    Body b() const { return {BallShape(), bigDiameter()}; }
    bool atWall() const { return geometry == Geometry::wall; }
    /// Whether A is just like B.
    bool twins() const { return !atWall() && sizeA == 1; }

    /// Of B.
    double bigDiameter() const { return 1 / q; }
    double exclusionRadius() const { return (bigDiameter() + 1) / 2; }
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
    double origin() const { return atWall() ? wallThickness / 2 : 0; }
    /// Between the two centres, σs.
    double distance(double r) const { return r / q + origin(); }
    /// The places that B can take at a gap h grow as (1 + spread × h)².
    double spread() const { return atWall() ? 0 : q / contact(); }

    /// What the two exclusion zones share, σs³.
    double lensVolume(double gap) const;
    /// The gap beyond which |W| stays under about 0.01 kT; at most 10.
    double range() const;
    /// The largest |W| at this gap and beyond, kT. For hard depletants it is an envelope, good from a gap of 2 on.
    double tail(double gap) const;

    /// A small sphere overlaps the probe when its centre lies between this radius and the exclusion radius.
    double innerRadius(Probe probe) const { return probe == Probe::shell ? exclusionRadius() - 1 : 0; }
    double overlapVolume(Probe probe) const { return shellVolume(innerRadius(probe), exclusionRadius()); }

    bool operator==(const System&) const = default;
};

/// "wall" or "A of 2 σb". Empty for twins.
std::string describeA(const System& system);
/// "q = 0.1, η = 0.32", and then A if it is unlike B.
std::string describe(const System& system);
/// The same, and then "hard depletants".
std::string describeState(const System& system);
/// "r_bb" between two spheres, as in the paper, and "r" at a wall.
std::string separationSymbol(const System& system);
/// The same with its unit, for an axis.
std::string separationLabel(const System& system);

} // namespace depletion
