#pragma once

#include "engine/model/system.h"

namespace depletion::theory {

/// W = −ρ ∫ f_A f_B dV, where f = exp(−u) − 1. It is exact for ideal depletants with any coating, and for all others in
/// the dilute limit.
class IdealIntegral {
public:
    explicit IdealIntegral(const System& system);

    /// In kT, at a gap (σs).
    double potential(double gap) const;

private:
    /// ∫ f_B s ds from this distance (σs) outward. 2π times it is ∫ f_B dA over a plane at that distance.
    double beyond(double distance) const;

    System system_;
    Body a_;
    Body b_;
    std::vector<double> mayerOfA_; ///< in equal slices of the coating
    std::vector<double> beyond_;   ///< at their edges
};

} // namespace depletion::theory
