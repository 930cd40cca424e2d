#pragma once

#include "engine/model/body.h"
#include "engine/model/bonds.h"

namespace depletion {

/// What the N_o of a ghost counts. Its attraction is on in either leg, and its repulsion in neither. So with no count
/// in the first it is a real body, with none in the second it is absent, and its insertion probability is the ratio of
/// the two p(0).
enum class Leg {
    repulsion,  ///< the small spheres in its core, and those that its repulsion bonds
    attraction, ///< those that a repulsion would bond which just cancels its attraction
};

/// A body that small spheres may overlap: the probe of methods I–III.
struct Ghost {
    /// Whether the small sphere at this place counts toward N_o.
    bool counts(const Box& box, Point sphere) const {
        if (!body.coated()) {
            return core.contains(box, sphere);
        }
        const double energy = coatingEnergy(box, sphere);
        return leg == Leg::attraction ? bonded(-energy, sphere, core.centre)
                                      : core.contains(box, sphere) || bonded(energy, sphere, core.centre);
    }

    /// In kT, and 0 inside the exclusion surface. The *overlap energy* is its sum over the spheres.
    double coatingEnergy(const Box& box, Point sphere) const {
        const double energy = body.energy(box, sphere);
        return std::isinf(energy) ? 0 : energy;
    }
    /// The part that the sphere feels.
    double attraction(const Box& box, Point sphere) const { return std::min(0.0, coatingEnergy(box, sphere)); }

    Body body;
    /// The whole of it, or a shell.
    Zone core;
    Leg leg = Leg::repulsion;
};

} // namespace depletion
