#pragma once

#include "engine/fluid/fluid.h"
#include "engine/methods/estimates.h"
#include "engine/methods/views.h"
#include "engine/stats/drift_test.h"
#include "engine/stats/trace.h"

#include <functional>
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
    static constexpr int setUpStage = -1;

    double r = farApart; ///< σb
    int stage = 0;
    int replica = 0;

    bool operator==(const UnitKey&) const = default;

    template <class Archive>
    void serialize(Archive& archive) {
        archive(r, stage, replica);
    }
};

/// One independent simulation. It holds physical state only, and builds its cell grid anew each time it advances.
/// It advances in *steps* of a fixed number of trials, and takes every decision between two steps, so where it is
/// interrupted, copied or saved makes no difference to where it goes.
class WorkUnit {
public:
    virtual ~WorkUnit() = default;
    virtual std::unique_ptr<WorkUnit> clone() const = 0;

    /// Takes steps until it has made `sweeps` in all, or is idle, or `interrupted` says so after a step.
    void advance(const Settings& settings, std::int64_t sweeps, const std::function<bool()>& interrupted);

    const UnitKey& key() const { return key_; }
    Phase phase() const { return phase_; }
    std::int64_t sweeps() const { return moves_.trials() / trialsPerSweep_; }
    const MoveCounts& moves() const { return moves_; }
    const std::vector<Point>& spheres() const { return spheres_; }
    /// Empty unless it has stalled.
    const std::string& stallReason() const { return stallReason_; }
    /// A set-up unit has found what it was for when it reaches production.
    bool finished() const { return key_.stage == UnitKey::setUpStage && phase_ == Phase::production; }
    bool idle() const { return finished() || phase_ == Phase::stalled; }

    virtual Scene scene(const Settings& settings) const = 0;
    virtual Chart timeSeries() const = 0;

    virtual void write(OutputArchive& archive) const;
    virtual void read(InputArchive& archive);

protected:
    /// To be filled by `read`.
    WorkUnit() = default;
    WorkUnit(const Settings& settings, const UnitKey& key);
    WorkUnit(const WorkUnit&) = default;

    /// Starts from these spheres, shifted by a random vector, less those that then lie in `excluded`.
    void startFrom(const Settings& settings, const std::vector<Point>& spheres, const Zone& excluded);

    /// Where transfers are concentrated.
    virtual Zone subvolume(const Settings& settings) const = 0;
    /// Calls `sample` once, and then draws its conclusions.
    virtual void step(const Settings& settings, Fluid& fluid) = 0;

    /// One step's trials. While equilibrating they are spread evenly over the box, and N is tested for drift.
    void sample(const Settings& settings, Fluid& fluid, Ensemble& ensemble);
    const DriftTest& drift() const { return drift_; }
    void enter(Phase phase) { phase_ = phase; }
    void stall(std::string reason);

    void record(double value);
    Trace& trace() { return trace_; }
    /// What was recorded, against sweeps.
    Series recorded() const;

private:
    template <class Self, class Archive>
    static void transfer(Self& self, Archive& archive);

    UnitKey key_;
    Phase phase_ = Phase::waiting;
    std::string stallReason_;
    std::int64_t trialsPerSweep_ = 1;
    std::vector<Point> spheres_;
    Random random_;
    MoveCounts moves_;
    DriftTest drift_;
    Trace trace_;
};

/// Units are immutable once shared. To advance one is to replace it by an advanced clone.
using Units = std::vector<std::shared_ptr<const WorkUnit>>;

/// The units at separation `r`, as the type that the method made them.
template <class Unit>
std::vector<const Unit*> unitsAt(const Units& units, double r) {
    std::vector<const Unit*> found;
    for (const auto& unit : units) {
        if (unit->key().r == r) {
            found.push_back(&dynamic_cast<const Unit&>(*unit));
        }
    }
    return found;
}

} // namespace depletion
