#pragma once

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

} // namespace depletion
