#pragma once

#include "engine/fluid/event_chain.h"
#include "engine/model/settings.h"

namespace depletion {

/// Where on a big sphere the hits are counted, and for what. θ is the angle from the direction of the other big sphere.
///
/// On the whole sphere a hit counts cos θ. But only a *cap* feels the other sphere, and the rest adds nothing but
/// noise. So beyond the cap, a *ring* stands in for all the rest: its hits share the negative weight that makes a
/// uniform contact density exert no force.
///
/// Beyond the cap the contact density still swings, as a damped cosine of the *local gap* between the two surfaces.
/// Each edge therefore fades out over one wavelength, at a rate that makes up for the damping, and the swings that it
/// cuts off cancel. A linear fade would be off by three tenths of their effect on W.
class CountedSurface {
public:
    explicit CountedSurface(const Settings& settings);

    bool whole() const { return edge_ <= -1; }
    /// cos θ at the far edge of the ring, or −1.
    double edge() const { return edge_; }
    /// What a hit at this cos θ adds to the force.
    double weight(double cosine) const;

private:
    /// The local gap (σs) when the big spheres touch, and its inverse. The edges keep their angles at every separation.
    double gapAt(double cosine) const;
    double cosineAt(double gap) const;
    /// From 1 to 0, over the wavelength that begins at the gap `start`.
    double fade(double gap, double start) const;
    /// ∫ fade × f d cos θ over the sphere, where `integral` is ∫ f from cos θ to 1.
    template <class Integral>
    double faded(double start, Integral integral) const;

    double diameter_;
    double radius_;
    double wavelength_ = 1;
    double damping_ = 1; ///< per σs
    double capEnd_;      ///< the gap at which the fade begins
    double ringEnd_ = 0;
    double edge_ = -1;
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
