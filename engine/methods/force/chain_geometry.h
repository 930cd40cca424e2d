#pragma once

#include "engine/fluid/enclosure.h"
#include "engine/fluid/fluid.h"
#include "engine/methods/force/counted_surface.h"
#include "engine/methods/force/test_insertions.h"

#include <algorithm>

namespace depletion {

/// Of one chain, in σs. It matters little, since collisions and walls turn a chain more often than that.
inline constexpr double chainLength = 8;

/// The length (σs) of event chains that goes with each trial of the sampler.
double chainLengthPerTrial(const Solvent& solvent);

/// Where there are no chains: the test spheres that go with each.
double testsPerTrial(const Solvent& solvent);

/// What a series of event chains, or of test spheres, has counted.
struct ChainCount {
    ChainRecord record;
    /// ρ_contact dA for one hit. n spheres that each fly a length ℓ/n in isotropic directions hit an area dA
    /// ρ_contact dA ℓ/4n times.
    double densityPerHit = 0;
    double force = 0; ///< on B, kT/σs
    double hits = 0;  ///< that count toward it
};

/// Event chains between A and B at a fixed separation, and the transfers that go with them.
class ChainGeometry {
public:
    ChainGeometry(const Settings& settings, double r);

    /// Runs chains of about this total `length` (σs), in a ball that holds all that is counted, or else in the whole
    /// box. Its radius is drawn anew each time, since a fixed wall would hold the spheres beyond it still, and they
    /// would press their pattern on the ring.
    ChainCount runChains(Fluid& fluid, double length, Random& random) const;

    /// The same by about so many test spheres.
    ChainCount insertTests(Fluid& fluid, const TestInsertions& tests, double count, Random& random) const;

    /// The largest that the ball can be.
    const Enclosure& widest() const { return widest_; }
    /// Where most transfers are made: the ball and the layer around it. Empty for the whole box.
    const Zone& subvolume() const { return subvolume_; }
    double subvolumeRate() const { return subvolumeRate_; }
    /// How much sooner the subvolume's spheres are replaced than if the moves were spread evenly.
    double speedUp() const { return speedUp_; }

    /// Of one of two twins that would be as noisy, σs².
    double countedArea() const;
    /// The surface whose contact density is plotted: the smaller body's.
    const CountedSurface& charted() const { return surfaces_[surfaces_.primary()]; }
    /// What a hit counts for in that plot. Twins share it.
    double chartedShare(const ChainRecord::Hit& hit) const;
    /// Where a hit lies on its body: see CountedSurface.
    double areaOf(const ChainRecord::Hit& hit) const;

private:
    ChainCount summed(ChainRecord record, double densityPerHit) const;

    CountedSurfaces surfaces_;
    /// Of the force on each body in the estimate: by the inverse of its noise.
    std::array<double, 2> shares_{};
    bool twins_;
    Enclosure widest_;
    double leastRadius_ = 0;
    Zone subvolume_;
    double subvolumeRate_ = 1;
    double speedUp_ = 1;
};

} // namespace depletion
