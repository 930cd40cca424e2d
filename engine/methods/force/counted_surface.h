#pragma once

#include "engine/fluid/event_chain.h"
#include "engine/model/settings.h"

namespace depletion {

/// Where on a big sphere the hits are counted, and for what. θ is the angle from the direction of the other big sphere.
///
/// On the whole sphere a hit counts cos θ. But only a *cap* feels the other sphere, and the rest adds nothing but
/// noise. So beyond the cap, a *ring* stands in for all the rest: its hits share the negative weight that makes a
/// uniform contact density exert no force. The edges are soft, which averages over the layers of the fluid. They lie at
/// the same angles at every separation, so what they miss swings with r, and cancels in the integral.
class CountedSurface {
public:
    explicit CountedSurface(const Settings& settings);

    bool whole() const { return capEnd_ <= -1; }
    /// cos θ at the far edge of the ring, or −1.
    double edge() const { return ringEnd_; }
    /// What a hit at this cos θ adds to the force.
    double weight(double cosine) const {
        const double cap = ramp(cosine, capEnd_, capStart_);
        return whole() ? cosine : cap * cosine - ringWeight_ * (1 - cap) * ramp(cosine, ringEnd_, ringStart_);
    }

private:
    /// Linearly from 0 at `low` to 1 at `high`.
    static double ramp(double x, double low, double high) { return std::clamp((x - low) / (high - low), 0.0, 1.0); }

    // cos θ where each soft edge starts and ends, going away from the other sphere.
    double capStart_ = 0;
    double capEnd_ = -1;
    double ringStart_ = 0;
    double ringEnd_ = -1;
    double ringWeight_ = 0;
};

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
    static double cosineOf(const ChainRecord::Hit& hit) { return hit.bigSphere == 0 ? hit.cosine : -hit.cosine; }
    /// ρ_contact dA for one hit of chains of this total `length` (σs), as a mean over both big spheres. n spheres that
    /// each fly a length ℓ/n in isotropic directions hit an area dA ρ_contact dA ℓ/4n times.
    static double densityPerHit(const ChainRecord& record, double length) {
        return 4 * static_cast<double>(record.movable) / length / 2;
    }

private:
    CountedSurface surface_;
    Enclosure widest_;
    double leastRadius_ = 0;
    Zone subvolume_;
    double subvolumeRate_ = 1;
    double speedUp_ = 1;
};

} // namespace depletion
