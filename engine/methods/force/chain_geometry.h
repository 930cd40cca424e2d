#pragma once

#include "engine/fluid/event_chain.h"
#include "engine/methods/force/counted_surface.h"

#include <algorithm>

namespace depletion {

/// Of one chain, in σs. It matters little, since the walls turn a chain more often than that.
inline constexpr double chainLength = 8;

/// The length (σs) of event chains that goes with each trial of the sampler.
double chainLengthPerTrial(const Mixture& mixture);

/// Event chains between two big spheres, A at the origin and B on the x axis, and the transfers that go with them.
class ChainGeometry {
public:
    ChainGeometry(const Settings& settings, double r);

    const CountedSurface& surface() const { return surface_; }
    /// A ball that holds all that is counted, or else the whole box. Its radius is drawn anew each time, since a fixed
    /// wall would hold the spheres beyond it still, and they would press their pattern on the ring.
    Enclosure enclosure(Random& random) const;
    /// The largest that it can be.
    const Enclosure& widest() const { return widest_; }
    /// Where most transfers are made: the ball and the layer around it. Empty for the whole box.
    const Zone& subvolume() const { return subvolume_; }
    double subvolumeRate() const { return subvolumeRate_; }
    /// How much sooner the subvolume's spheres are replaced than if the moves were spread evenly.
    double speedUp() const { return speedUp_; }

    /// cos θ of a hit.
    static double cosineOf(const ChainRecord::Hit& hit) {
        return std::clamp(hit.bigSphere == 0 ? hit.cosine : -hit.cosine, -1.F, 1.F);
    }
    /// ρ_contact dA for one hit of chains of this total `length` (σs), as a mean over both big spheres. n spheres that
    /// each fly a length ℓ/n in isotropic directions hit an area dA ρ_contact dA ℓ/4n times.
    static double densityPerHit(const ChainRecord& record, double length) {
        return 4 * static_cast<double>(record.movable) / length / 2;
    }
    /// The force on B (kT/σs) that such chains show.
    double forceOf(const ChainRecord& record, double length) const;

private:
    CountedSurface surface_;
    Enclosure widest_;
    double leastRadius_ = 0;
    Zone subvolume_;
    double subvolumeRate_ = 1;
    double speedUp_ = 1;
};

} // namespace depletion
