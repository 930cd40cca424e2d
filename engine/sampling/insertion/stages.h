#pragma once

// The ghost probe of methods I and II. In a stage with coupling λ each overlap costs −ln λ, so a state is sampled in
// proportion to λ^N_o: λ = 1 is no probe at all, and λ = 1e-9 a hard one.

#include "engine/sampling/insertion/probe.h"
#include "engine/stats/histogram.h"
#include "engine/stats/transition_matrix.h"

#include <vector>

namespace depletion {

struct Stage {
    double logCoupling = 0;    ///< ln λ
    double logProbability = 0; ///< ln⟨λ^N_o⟩ = F(λ = 1) − F(λ), as the pilot expects it
    double meanOverlaps = 0;   ///< as the pilot expects it

    template <class Archive>
    void serialize(Archive& archive) {
        archive(logCoupling, logProbability, meanOverlaps);
    }
};

/// Thins 1,000 trial stages, evenly spaced in ln λ, to as few as keep the `acceptance` of a move between neighbours.
/// Each trial stage's p(N_o | λ) ∝ λ^N_o p(N_o) follows from the pilot's `overlaps`, which must reach N_o = 0.
std::vector<Stage> chooseStages(const LogDistribution& overlaps, double acceptance);

/// About how many stages that gives, before anything has been measured.
int expectedStages(const Settings& settings);

/// 0 at λ = 1 and 1 when the probe is hard: the share of the overlaps that the stage has pushed out.
float opacityOf(const Stage& stage, const Settings& settings, Leg leg);

/// The small spheres avoid A, and every move that changes N_o, displacements included, has λ^ΔN_o in its Metropolis
/// ratio.
class StageEnsemble final : public Ensemble {
public:
    /// Keeps `overlapCount` up to date. If there is a `histogram`, each trial adds one to it at that count.
    StageEnsemble(ProbeGeometry geometry, int& overlapCount, Histogram* histogram = nullptr)
        : geometry_(std::move(geometry)), overlapCount_(overlapCount), histogram_(histogram) {}

    void setStage(const Stage& stage);
    bool accept(const Trial& trial, Random& random) override;
    Bias bias(const Trial& trial) const override;
    /// Brings the histogram up to date.
    void countTrials();
    /// Accepted moves that changed N_o.
    std::int64_t changes() const { return changes_; }

private:
    ProbeGeometry geometry_;
    int& overlapCount_;
    Histogram* histogram_;
    double coupling_ = 1;
    std::int64_t changes_ = 0;
};

} // namespace depletion
