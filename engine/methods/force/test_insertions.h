#pragma once

#include "engine/fluid/enclosure.h"
#include "engine/fluid/fluid.h"
#include "engine/model/arrangement.h"

namespace depletion {

/// Event chains need hard forces. Among others, test spheres take the place of their hits.
///
/// With e = exp(−u) of a body's own coating, the force on it is ∫ de ∮ y cos θ dA, over the surfaces parallel to its
/// own. y = ρ/e is what the density would be without that coating: z times the mean Boltzmann factor of a test sphere
/// with everything else. A jump of e, as at a hard core, needs no term of its own.
class TestInsertions {
public:
    /// B must lie on the x axis.
    TestInsertions(Arrangement pair, double activity) : pair_(std::move(pair)), activity_(activity) {}

    /// Tries so many spheres around A (0) or B (1), evenly over the `area` (σs²) nearest to its pole. Each that finds
    /// room becomes a hit, whose weight is its share of ∫ de y dA.
    void make(int body, double area, std::int64_t count, Fluid& fluid, Random& random, ChainRecord& record) const;

private:
    Arrangement pair_;
    double activity_;
};

inline bool runsChains(const System& system) {
    return !system.soft();
}

} // namespace depletion
