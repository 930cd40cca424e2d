#pragma once

#include "engine/model/arrangement.h"
#include "engine/sampling/work_unit.h"
#include "engine/stats/blocks.h"
#include "engine/stats/histogram.h"

namespace depletion {

/// Width of a bin of the gap between A and B, σs. The first starts at contact.
inline constexpr double gapBin = 0.02;

/// What the cluster moves of production have done.
struct ClusterTally {
    std::int64_t moves = 0;
    std::int64_t withA = 0; ///< moves that left r as it was
    double spheres = 0;
    Histogram sizes; ///< bin k: clusters of 2^k to 2^(k+1) − 1 spheres, B included

    ClusterTally& operator+=(const ClusterTally& other);

    template <class Archive>
    void serialize(Archive& archive) {
        archive(moves, withA, spheres, sizes);
    }
};

/// Lets B roam by cluster moves, and counts its distance from A. A sweep of transfers alternates with a fixed number of
/// cluster moves.
class ClusterUnit final : public WorkUnit {
public:
    ClusterUnit() = default;
    ClusterUnit(const Settings& settings, int replica, std::shared_ptr<const WorkUnit> reservoir);

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<ClusterUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries(const Settings& settings) const override;
    Layout layout(const Settings& settings) const override;
    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive, int format) override;

    const Blocks<Histogram>& gaps() const { return gaps_; }
    const ClusterTally& tally() const { return tally_; }
    Arrangement arrangement(const Settings& settings) const { return {settings, a_, b_}; }

private:
    std::vector<Histogram> histograms() const override { return gaps_.all(); }
    Zone subvolume(const Settings& /*settings*/) const override { return {}; }
    void fill(const Settings& settings) override;
    void step(const Settings& settings, Fluid& fluid) override;
    void moveClusters(const Settings& settings, Fluid& fluid);
    /// Up to the `furthest` distance, σs.
    Point proposal(const Arrangement& pair, double furthest);

    Point a_;
    Point b_;
    std::int64_t nextClusters_ = 0; ///< sweep
    Blocks<Histogram> gaps_;
    ClusterTally tally_;
};

/// About how many small spheres a cluster holds, to plan by.
double expectedClusterSize(const Settings& settings);
/// Enough to move each small sphere a few times.
std::int64_t clusterMovesPerSweep(const Settings& settings);

Chart separationTimeSeries();

} // namespace depletion
