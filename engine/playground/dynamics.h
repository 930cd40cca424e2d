#pragma once

// Event-driven molecular dynamics, after Alder and Wainwright. A small sphere has a mass of 1, so the unit of time τ is
// σs √(m/kT): in it, one flies about its own diameter along each axis.

#include "engine/fluid/velocities.h"
#include "engine/model/arrangement.h"

#include <vector>

namespace depletion {

/// All that moves. A is at the origin.
struct Swarm {
    Arrangement pair;
    std::vector<Point> spheres{};
    std::vector<Velocity> velocities{}; ///< one for each
    /// Along the x axis, on which B slides while it is kicked. It is as light as a small sphere, or it would creep.
    double speedOfB = 0;
};

/// Of a small sphere on a big body.
struct Hit {
    bool onB = false;
    Point offset{};     ///< of the small sphere, from the body's centre
    double impulse = 0; ///< kT τ/σs
    double alongX = 0;  ///< what the body gets of it
    double age = 0;     ///< τ, at the end of the flight
};

/// Lets them fly and bounce for this long (τ). With a `leash`, B is kicked about, and turned back at contact and at
/// that gap (σs); without one it is held. The box must leave 2 σs between an exclusion zone and the faces of its cell.
std::vector<Hit> fly(Swarm& swarm, const Solvent& solvent, std::optional<double> leash, double duration);

} // namespace depletion
