#pragma once

#include "engine/inspect/geometry/configuration.h"
#include "engine/model/system.h"

namespace depletion {

/// What acts between the spheres of a work unit's configuration: straight from each potential's formula, in double
/// precision, and without the samplers' tables. Of two spheres only the first may be a wall, and then it must be.
class PairForces {
public:
    using Sphere = Configuration::Sphere;

    /// The configuration must outlive it.
    PairForces(System system, const Configuration& all) : system_(std::move(system)), all_(all) {}

    /// How far their cores overlap, σs.
    double depth(const Sphere& first, const Sphere& second) const;
    /// In kT. It is infinite if they do.
    double energy(const Sphere& first, const Sphere& second) const {
        return energyAt(first, second, gap(first, second));
    }
    /// How far a sampler's value of that may differ.
    double doubt(const Sphere& first, const Sphere& second) const;

private:
    const Potential& between(const Sphere& first, const Sphere& second) const;
    double gap(const Sphere& first, const Sphere& second) const;
    double energyAt(const Sphere& first, const Sphere& second, double gap) const;

    System system_;
    const Configuration& all_;
};

} // namespace depletion
