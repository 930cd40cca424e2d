#pragma once

#include "engine/methods/weighted_walk.h"
#include "engine/methods/work_unit.h"

namespace depletion {

/// Measures p(N_o) at one separation. It equilibrates without weights, which shows where p(N_o) peaks; refines its
/// weights over a few round trips between that peak and N_o = 0; and then freezes them for production.
class UmbrellaUnit final : public WorkUnit {
public:
    UmbrellaUnit() = default;
    /// The pilot: a lone probe that starts from an empty box and from the weights of an ideal gas.
    explicit UmbrellaUnit(const Settings& settings);
    /// Starts from the finished pilot's fluid and weights.
    UmbrellaUnit(const Settings& settings, const UnitKey& key, const UmbrellaUnit& pilot);

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<UmbrellaUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries() const override;
    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive) override;

    const WeightedWalk& walk() const { return walk_; }

private:
    Zone subvolume(const Settings& settings) const override;
    void step(const Settings& settings, Fluid& fluid) override;
    void equilibrate(const Settings& settings);
    void refineWeights(const Settings& settings);
    void beginProduction(std::int64_t span);
    void checkProgress(const Settings& settings);

    WeightedWalk walk_;
    std::vector<double> reusedRatios_; ///< the pilot's ln[p(n + 1)/p(n)]
    bool exploring_ = false;           ///< on the first round trip, with nothing to reuse
    std::int64_t refiningSteps_ = 0;
    std::int64_t nextUpdate_ = 0; ///< sweep
};

/// Axes for N_o against time.
Chart overlapTimeSeries();

} // namespace depletion
