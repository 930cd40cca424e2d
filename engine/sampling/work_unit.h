#pragma once

#include "engine/fluid/fluid.h"
#include "engine/results/chart.h"
#include "engine/results/estimates.h"
#include "engine/results/layout.h"
#include "engine/results/scene.h"
#include "engine/stats/drift_test.h"
#include "engine/stats/histogram.h"
#include "engine/stats/trace.h"

#include <algorithm>
#include <functional>
#include <map>
#include <memory>
#include <vector>

namespace cereal {
class PortableBinaryInputArchive;
class PortableBinaryOutputArchive;
} // namespace cereal

namespace depletion {

using InputArchive = cereal::PortableBinaryInputArchive;
using OutputArchive = cereal::PortableBinaryOutputArchive;

/// Names a work unit within its run. With the seed, it also keys the unit's random stream.
struct UnitKey {
    static constexpr int setUp = -1;

    double r = farApart; ///< σb
    /// Tells apart the units of one replica at one separation: a stage, or a direction.
    int part = 0;
    int replica = 0;
    Leg leg = Leg::repulsion;

    auto operator<=>(const UnitKey&) const = default;
};

/// One independent simulation. It holds physical state only, and builds its cell grid anew each time it advances.
/// It advances in *steps* of a fixed number of trials, and takes every decision between two steps, so where it is
/// interrupted, copied or saved makes no difference to where it goes.
class WorkUnit {
public:
    virtual ~WorkUnit() = default;
    virtual std::unique_ptr<WorkUnit> clone() const = 0;
    /// A clone to look at. A unit that is still waiting has no spheres, so that thousands of them cost little.
    std::unique_ptr<WorkUnit> filled(const Settings& settings) const;

    /// Takes steps until it has made `sweeps` in all, or is idle, or `interrupted` says so after a step.
    void advance(const Settings& settings, std::int64_t sweeps, const std::function<bool()>& interrupted);

    /// The same steps, told to `watcher`, until `interrupted` says so. A unit that is idle goes on as in production.
    void advanceWatched(const Settings& settings, Watcher& watcher, const std::function<bool()>& interrupted);

    const UnitKey& key() const { return key_; }
    Phase phase() const { return phase_; }
    std::int64_t sweeps() const { return moves_.trials() / trialsPerSweep_; }
    const MoveCounts& moves() const { return moves_; }
    const std::vector<Point>& spheres() const { return spheres_; }
    /// Empty unless it has stalled.
    const std::string& stallReason() const { return stallReason_; }
    /// A set-up unit has found what it was for when it reaches production.
    bool finished() const { return key_.part == UnitKey::setUp && phase_ == Phase::production; }
    bool idle() const { return finished() || phase_ == Phase::stalled; }

    /// Of the quantity in its time series, in sweeps. Empty until production is long enough to tell.
    virtual std::optional<double> correlationTime() const;

    virtual Scene scene(const Settings& settings) const = 0;
    virtual Chart timeSeries(const Settings& settings) const = 0;
    /// By default the small spheres are alone.
    virtual Layout layout(const Settings& settings) const;
    /// Where transfers are concentrated.
    virtual Zone subvolume(const Settings& settings) const = 0;
    /// About a sweep, but enough to pay for the bookkeeping, and few enough to keep a run responsive.
    std::int64_t trialsPerStep() const { return std::clamp<std::int64_t>(trialsPerSweep_, 256, 4096); }

    virtual void write(OutputArchive& archive) const;
    /// From a checkpoint of this format. A production unit must then be told its origin again.
    virtual void read(InputArchive& archive, int format);
    void setOrigin(std::shared_ptr<const WorkUnit> origin) { origin_ = std::move(origin); }

protected:
    /// To be filled by `read`.
    WorkUnit() = default;
    /// Without an `origin`, which is the finished set-up, it starts from an empty box.
    WorkUnit(const Settings& settings, const UnitKey& key, std::shared_ptr<const WorkUnit> origin = {});
    WorkUnit(const WorkUnit&) = default;

    /// What its sampler is tuned for. It has the run's potential and activity.
    virtual Solvent solvent(const Settings& settings) const { return settings.system.solvent; }
    /// Called before its first step, if it has an origin. It must call `startFrom`.
    virtual void fill(const Settings& /*settings*/) {}
    /// Takes the origin's spheres, shifted by a random vector, less those that are then `excluded`.
    void startFrom(const Settings& settings, const std::function<bool(Point)>& excluded);

    /// In place of an empty box, for a unit that has no origin.
    void startFrom(std::vector<Point> spheres) { spheres_ = std::move(spheres); }

    /// Histograms of the quantity in its time series, over the blocks of production. By default there are none.
    virtual std::vector<Histogram> histograms() const { return {}; }
    /// Calls `sample`, and then draws its conclusions.
    virtual void step(const Settings& settings, Fluid& fluid) = 0;

    /// One step's trials, or at least so many. While equilibrating they are spread evenly over the box, and N is tested
    /// for drift.
    void sample(const Settings& settings, Fluid& fluid, Ensemble& ensemble, std::optional<std::int64_t> trials = {});
    /// At least so many trials, at this rate in the subvolume. Returns how many.
    std::int64_t sampleAt(double rate, std::int64_t trials, Fluid& fluid, Ensemble& ensemble);
    const DriftTest& drift() const { return drift_; }
    /// The drift has ended, and as many trials again have been made at the subvolume's full rate. That is for a unit
    /// that goes straight to production: its mean would feel a remnant that the test cannot see.
    bool settled() const { return drift_.passed() && moves_.trials() >= 2 * driftTrials_; }
    /// Equilibrates again, with a sampler that is tuned anew, from the next step on.
    void startOver();
    Random& random() { return random_; }
    void enter(Phase phase);
    double sweepsInPhase() const;
    void stall(std::string reason);

    void record(double value);
    Trace& trace() { return trace_; }
    /// What was recorded, against sweeps.
    Series recorded() const;

private:
    void fillOnce(const Settings& settings);
    std::unique_ptr<Fluid> buildFluid(const Settings& settings);
    void stepWith(const Settings& settings, std::unique_ptr<Fluid>& fluid);

    UnitKey key_;
    std::shared_ptr<const WorkUnit> origin_;
    bool filled_ = true;
    bool startsOver_ = false; ///< only within a step
    Phase phase_ = Phase::waiting;
    std::string stallReason_;
    std::int64_t trialsPerSweep_ = 1;
    std::vector<Point> spheres_;
    Random random_;
    MoveCounts moves_;
    DriftTest drift_;
    std::int64_t driftTrials_ = 0; ///< until the drift test passed
    std::int64_t trialsBeforePhase_ = 0;
    Trace trace_;
};

/// Units are immutable once shared. To advance one is to replace it by an advanced clone.
using Units = std::vector<std::shared_ptr<const WorkUnit>>;

/// As the type that the method made them.
template <class Unit>
std::vector<const Unit*> unitsAs(const Units& units) {
    std::vector<const Unit*> typed;
    typed.reserve(units.size());
    for (const auto& unit : units) {
        typed.push_back(&dynamic_cast<const Unit&>(*unit));
    }
    return typed;
}

class UnitsBySeparation {
public:
    /// Those of one leg, or of any.
    explicit UnitsBySeparation(const Units& units, std::optional<Leg> leg = Leg::repulsion);

    /// In their original order. There may be none.
    const Units& at(double r) const;

private:
    std::map<double, Units> groups_;
};

/// Axes for what a unit records.
Chart timeSeriesOf(std::string title, std::string quantity);

} // namespace depletion
