#pragma once

#include "engine/methods/constrained/mirror.h"
#include "engine/sampling/weighted_unit.h"

namespace depletion {

/// Measures p(N_o) for the virtual move across one step of the grid, in one direction. The key's r is the step's
/// inner end, and its stage the direction.
class MirrorUnit final : public WeightedUnit {
public:
    static constexpr int outward = 0;
    static constexpr int inward = 1;

    MirrorUnit() = default;
    MirrorUnit(const Settings& settings, const UnitKey& key, double outerEnd,
               std::shared_ptr<const WorkUnit> reservoir);

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<MirrorUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries(const Settings& settings) const override;
    Layout layout(const Settings& settings) const override;
    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive, int format) override;

    /// What a trial at each N_o counts for once the weights are unfolded: exp(−w), which is 1 at the top.
    std::vector<double> unfolding(std::size_t levels) const;

private:
    Mirror mirror(const Settings& settings) const { return {settings, from_, to_}; }
    Zone subvolume(const Settings& settings) const override { return mirror(settings).subvolume; }
    void fill(const Settings& settings) override;
    void step(const Settings& settings, Fluid& fluid) override;
    void begin(const Settings& settings) override;

    double from_ = 1; ///< σb
    double to_ = 1;
    SecondaryOverlaps overlaps_;
};

Chart secondaryTimeSeries();

} // namespace depletion
