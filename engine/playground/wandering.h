#pragma once

#include "engine/fluid/random.h"
#include "engine/model/arrangement.h"
#include "engine/playground/controls.h"
#include "engine/results/chart.h"
#include "engine/results/estimates.h"
#include "engine/stats/blocks.h"
#include "engine/stats/histogram.h"
#include "engine/stats/trace.h"
#include "engine/theory/theories.h"

namespace depletion {

/// B set free: where it has been, and the short cluster moves that may have taken it there.
class Wandering {
public:
    static constexpr double binWidth = 0.1; ///< σs

    /// Takes a sample, this long after the last.
    void count(const Arrangement& pair, double interval);
    /// Makes and counts this many cluster moves. Afterwards A is at the origin again, and faces B there.
    void move(const Solvent& solvent, Arrangement& pair, std::vector<Point>& spheres, int moves, Random& random);

    std::int64_t samples() const { return samples_; }
    /// The share of the samples in which the gap was in this stretch of bins.
    Estimate share(std::size_t firstBin, std::size_t endBin) const;
    /// Of gaps under σs, at which there is a lens.
    Estimate boundShare() const { return share(0, std::lround(1 / binWidth)); }
    /// The probability density of r (σb).
    Series distribution(const System& system) const;
    /// r against the time, or the moves.
    Series history() const;

    /// Small spheres in a cluster.
    double meanCluster() const { return clusters_ > 0 ? members_ / clusters_ : 0; }
    /// Of the clusters of hard spheres, those that held most of the box or spread to the wall. They leave r as it was.
    double swallowingShare() const { return clusters_ > 0 ? swallowing_ / clusters_ : 0; }

private:
    /// Every block has as many samples, however many a call takes.
    static constexpr std::int64_t samplesPerStep = 16;

    Blocks<Histogram> gaps_;
    Trace trace_;
    std::int64_t samples_ = 0;
    /// From within a gap of 0.5 σs to beyond 2.5, or back: the slowest motion there is.
    std::int64_t passages_ = 0;
    bool near_ = true;
    double clusters_ = 0;
    double members_ = 0;
    double swallowing_ = 0;
};

/// What `Wandering::distribution` would be if this theory held, in the same bins: exp(−W), times r² if clusters take B
/// all around a sphere.
Series expectedDistribution(const Theories& theories, Theory theory, Motion motion);

} // namespace depletion
