#pragma once

// What the pairs of small spheres tell of the reservoir.

#include "engine/model/solvent.h"
#include "engine/stats/histogram.h"

namespace depletion {

/// p/kT − ρ of these spheres, by the virial theorem. They must be sorted, so that rounding does not depend on their
/// history.
double excessPressure(const Box& box, const Solvent& solvent, const std::vector<Point>& spheres);

/// The pair correlation h(r) = g(r) − 1, over many configurations.
class PairCorrelation {
public:
    void add(const Box& box, const Potential& depletant, const std::vector<Point>& spheres);
    PairCorrelation& operator+=(const PairCorrelation& other);

    /// h at the middle of each bin, with its error.
    struct Bin {
        double distance; ///< σs
        double value;
        double error;
    };
    std::vector<Bin> bins(const Box& box, const Potential& depletant) const;

    double samples() const { return samples_; }
    /// The highest peak of the structure factor. A fluid freezes at 2.85, by the rule of Hansen and Verlet.
    double structurePeak(const Box& box, const Potential& depletant) const;
    /// The shortest for which an exponential bounds r h(r), as far as that stands out from the noise, σs.
    double decayLength(const Box& box, const Potential& depletant) const;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(pairs_, samples_, spheres_, centres_);
    }

private:
    Histogram pairs_;
    double samples_ = 0;
    double spheres_ = 0;
    double centres_ = 0; ///< from which the pairs were counted
};

} // namespace depletion
