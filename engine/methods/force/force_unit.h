#pragma once

#include "engine/methods/force/chain_geometry.h"
#include "engine/sampling/work_unit.h"
#include "engine/stats/blocks.h"

namespace depletion {

/// Measures the force at one node of the grid. A step is a batch of the sampler's moves, whose transfers keep the
/// ensemble grand canonical, and then event chains of a fixed total length.
class ForceUnit final : public WorkUnit {
public:
    /// Sums over steps.
    struct Tally {
        double steps = 0;
        double force = 0; ///< kT/σs
        double squaredForce = 0;
        double stepsWithHits = 0;
        double hits = 0;
        double collisions = 0;
        double movable = 0;

        Tally& operator+=(const Tally& other);

        template <class Archive>
        void serialize(Archive& archive) {
            archive(steps, force, squaredForce, stepsWithHits, hits, collisions, movable);
        }
    };

    /// The contact density is kept in this many bins of θ, from 0 to the edge of what is counted.
    static constexpr std::size_t angleBins = 60;

    ForceUnit() = default;
    ForceUnit(const Settings& settings, const UnitKey& key, std::shared_ptr<const WorkUnit> reservoir)
        : WorkUnit(settings, key, std::move(reservoir)) {}

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<ForceUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries(const Settings& settings) const override;
    Layout layout(const Settings& settings) const override;
    std::optional<double> correlationTime() const override;
    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive, int format) override;

    /// Of production.
    const Blocks<Tally>& blocks() const { return blocks_; }
    /// ρ_contact dA by angle, summed over the steps of production.
    const Histogram& contacts() const { return contacts_; }
    /// How often the fluid around the gap has had time to relax, in production. No block may be shorter than that.
    double relaxations() const { return relaxations_; }

private:
    Zone subvolume(const Settings& settings) const override { return ChainGeometry(settings, key().r).subvolume(); }
    void fill(const Settings& settings) override;
    void step(const Settings& settings, Fluid& fluid) override;
    void tally(const ChainGeometry& geometry, const ChainCount& chains);

    DriftTest filling_;              ///< of the spheres in the ball
    std::int64_t fillingTrials_ = 0; ///< until it passed
    Blocks<Tally> blocks_;
    Histogram contacts_;
    double relaxations_ = 0;
    Tally recent_; ///< since the last point of the time series
};

Chart forceTimeSeries();

} // namespace depletion
