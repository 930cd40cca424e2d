#pragma once

#include "engine/model/system.h"
#include "engine/theory/white_bear.h"

#include <vector>

namespace depletion::theory {

/// Density functional theory by the insertion route of Roth, Evans and Dietrich (2000): the layers of the fluid around
/// A alone, and the work of putting B into them. It is an approximation, to be drawn beside the data and to plan a run.
/// For ideal depletants it is exact.
class DensityFunctional {
public:
    /// Solves for the profile, in some tens of milliseconds. Throws std::runtime_error if that fails.
    explicit DensityFunctional(const System& system);

    /// W (kT) at a gap (σs).
    double potential(double gap) const;
    /// Relative to the reservoir's, where a small sphere has this gap (σs) to A.
    double density(double gap) const;

private:
    System system_;
    /// ρ/ρ_reservoir in each cell, outward from contact.
    std::vector<double> profile_;
    /// The slopes that act on B, less those in the reservoir, at each cell's edge outward from the surface of A.
    std::vector<Measures> field_;
};

} // namespace depletion::theory
