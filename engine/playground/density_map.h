#pragma once

#include "engine/model/box.h"
#include "engine/results/views.h"
#include "engine/stats/histogram.h"

#include <span>

namespace depletion {

/// The time-averaged density around two big spheres that are held still, A at the origin and B on the x axis.
class DensityMap {
public:
    DensityMap() = default;
    /// `distance` is that of the centres. The map spans x from `low` to `high`, and reaches `halfHeight` from the axis.
    /// All are in σs, and the map must fit in the box.
    DensityMap(const Mixture& mixture, double distance, double low, double high, double halfHeight);

    void add(const Box& box, std::span<const Point> spheres);
    std::int64_t samples() const { return samples_; }

    /// In the plane z = 0. The pair is symmetric about its axis, so each place has the counts of a whole ring.
    Scene::Map map() const;
    /// ρ/ρ_reservoir against a small sphere's gap to A (σs), on the half of A that faces away from B.
    Series profile() const;

private:
    /// Of the ring that is this bin, the part outside both exclusion zones. In σs³.
    double freeVolume(int column, int row) const;
    /// Counts for each σs³, summed over the samples.
    float pooledDensity(int column, int row) const;

    Mixture mixture_;
    double distance_ = 0;
    double low_ = 0;
    double bin_ = 1;
    int columns_ = 0;
    int rows_ = 0;
    std::vector<float> counts_;
    /// Worked out with the first sample.
    std::vector<float> volumes_;
    Histogram shells_;
    std::int64_t samples_ = 0;
};

} // namespace depletion
