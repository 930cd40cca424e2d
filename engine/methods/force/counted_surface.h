#pragma once

#include "engine/model/settings.h"

namespace depletion {

/// Where on a body's exclusion surface the hits are counted, and for what. A place on it is given by the *area* that is
/// nearer to its pole, which faces the other body. θ is the angle of its normal from the pole's.
///
/// On a whole sphere a hit counts cos θ. But only a *cap* feels the other body, and the rest adds nothing but noise. So
/// beyond the cap, a *ring* stands in for all the rest: its hits share the negative weight that makes a uniform contact
/// density exert no force.
///
/// Beyond the cap the contact density still swings, as a damped cosine of the *local gap* between the two surfaces.
/// Each edge therefore fades out over one wavelength, at a rate that makes up for the damping, and the swings that it
/// cuts off cancel. A linear fade would be off by three tenths of their effect on W.
class CountedSurface {
public:
    /// As it is when the bodies touch.
    CountedSurface(const Settings& settings, const Body& own, const Body& other);
    /// The same on the other body.
    CountedSurface opposite() const;
    /// With the smaller cap that is enough when they are this `gap` (σs) apart.
    CountedSurface taperedTo(double gap) const;

    double curvature() const { return own_; }
    bool whole() const { return whole_; }
    /// The area up to the far edge of the ring, or all of it. A whole wall's is infinite.
    double edge() const { return edge_; }
    /// What a hit within the edge adds to the force.
    double weight(double area) const;
    /// About ∫ weight² dA, to which the shot noise of the force is proportional.
    double noise() const { return noise_; }
    /// θ, in radians.
    double angleAt(double area) const;

private:
    void layOut();
    double cosineAt(double area) const;
    /// The local gap less that at the pole (σs), and its inverse.
    double gapAt(double area) const;
    double areaAt(double gap) const;
    /// From 1 to 0, over the wavelength that begins at the gap `start`.
    double fade(double gap, double start) const;
    /// ∫ fade × f dA, where `integral` is ∫ f dA from the pole to a place.
    template <class Integral>
    double faded(double start, Integral integral) const;

    /// The two curvatures.
    double own_;
    double other_;
    double overlap_; ///< of the two exclusion zones, σs
    bool capWanted_;
    double wavelength_ = 1;
    double damping_ = 1; ///< per σs
    double capEnd_;      ///< the gap at which the fade begins
    double ringEnd_ = 0;
    bool whole_ = true;
    double edge_ = 0;
    double ringWeight_ = 0;
    double noise_ = 0;
};

/// The surfaces of A and B.
class CountedSurfaces : public std::array<CountedSurface, 2> {
public:
    /// At this `gap` (σs). Unless they taper, the edges keep the places that they have at contact.
    explicit CountedSurfaces(const Settings& settings, double gap = 0);

    /// The index of the smaller body, or else of B. It is always counted.
    int primary() const { return at(0).curvature() > at(1).curvature() ? 0 : 1; }
    /// Whether the other is quiet enough to be worth the larger ball that it needs.
    bool countsBoth() const;
    bool anyCap() const { return !at(primary()).whole() || (countsBoth() && !at(1 - primary()).whole()); }
    bool tapered() const { return tapered_; }
    /// The force's error in a given time, relative to that at contact.
    double relativeError() const { return relativeError_; }

private:
    bool tapered_;
    double relativeError_ = 1;
};

} // namespace depletion
