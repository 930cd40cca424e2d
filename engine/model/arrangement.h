#pragma once

#include "engine/model/separation.h"
#include "engine/model/settings.h"

namespace depletion {

/// A and B in a periodic box. Nothing else places them, or tells their separation from their places.
class Arrangement {
public:
    /// A at the origin, and B on the x axis at `r`. If that is `farApart`, B is at the origin and there is no A.
    /// Throws InputError if they would overlap.
    Arrangement(const Settings& settings, double r);
    /// With their centres wherever moves have taken them.
    Arrangement(const Settings& settings, Point a, Point b);

    const Box& box() const { return box_; }
    bool hasA() const { return hasA_; }
    /// Only if there is one.
    const Body& a() const { return a_; }
    const Body& b() const { return b_; }

    /// Each for a small sphere at this place.
    bool hitsA(Point sphere) const { return hasA_ && a_.excludes(box_, sphere); }
    bool excludes(Point sphere) const { return hitsA(sphere) || b_.excludes(box_, sphere); }
    /// In kT, and infinite in a core.
    double energyWithA(Point sphere) const { return hasA_ ? a_.energy(box_, sphere) : 0; }
    double energy(Point sphere) const { return energyWithA(sphere) + b_.energy(box_, sphere); }
    bool coated() const { return b_.coated(); }

    /// From A's centre to B's, along the normal of A.
    Point axis() const { return a_.toward(box_, b_.centre()); }
    /// In σs. Negative if they overlap.
    double gap() const { return std::sqrt(axis().squaredLength()) - contactDistance(); }
    double r() const { return system_.separation(gap()); }
    /// Between their centres, σs.
    double contactDistance() const { return (a_.size() + b_.size()) / 2; }
    /// The same, for the furthest that B can roam without feeling a periodic image of A.
    double furthestDistance() const;

    void place(Point a, Point b) {
        a_ = a_.at(a);
        b_ = b_.at(b);
    }

private:
    System system_;
    Box box_;
    bool hasA_ = true;
    Body a_;
    Body b_;
};

/// The box that a method needs, in σb.
struct BoxRule {
    /// In this one B comes within the range of W of no periodic image.
    std::array<double, 3> least{};
    std::array<double, 3> automatic{};
    bool cubic = false;
};

/// The sides (σb) that keep a `gap` (σs) between every body and every periodic image, with B on the x axis at `r`.
std::array<double, 3> boxAround(const System& system, double r, double gap);
/// For a B that is held up to `r` from A. The automatic box keeps 10 σs, at any separation within the range of W.
BoxRule boxForHeldB(const System& system, double r);
/// For a B that roams up to `r` from A, and at least into a stretch where W has decayed.
BoxRule boxForRoamingB(const System& system, double r);

/// Where on the x axis a picture of the whole box has its middle, for a B at up to `r`. Both count as r does. The
/// picture is centred on the pair, or begins with the wall.
double middleOfPicture(const Settings& settings, double r);

} // namespace depletion
