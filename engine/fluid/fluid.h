#pragma once

#include "engine/fluid/enclosure.h"
#include "engine/fluid/ensemble.h"
#include "engine/fluid/moves.h"
#include "engine/fluid/random.h"
#include "engine/model/settings.h"

#include <memory>
#include <span>
#include <vector>

namespace depletion {

struct MoveCount {
    std::int64_t tried = 0;
    std::int64_t accepted = 0;

    MoveCount& operator+=(const MoveCount& other) { return *this = {tried + other.tried, accepted + other.accepted}; }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(tried, accepted);
    }
};

struct MoveCounts {
    MoveCount insertions;
    MoveCount deletions;
    MoveCount displacements;

    std::int64_t trials() const { return insertions.tried + deletions.tried + displacements.tried; }

    template <class Archive>
    void serialize(Archive& archive) {
        archive(insertions, deletions, displacements);
    }
};

/// Where a sampler concentrates its trials. The rest of the box always keeps a hundredth of them.
struct Focus {
    Zone subvolume{}; ///< it must fit in the box
    /// The halo is tried at least this often, for each unit of volume, relative to the subvolume.
    double haloPace = 0;

    static constexpr double mostTrials = 0.99;

    /// The subvolume's whole shell and, among spheres that feel each other, the layers next to it, which shape the
    /// fluid inside.
    Zone halo(const Box& box, const Solvent& solvent) const;
};

/// The grand-canonical fluid of small spheres, with the moves of one sampler. A fluid built from another's
/// `spheres()` goes on exactly as that one would.
class Fluid {
public:
    virtual ~Fluid() = default;

    /// Makes `trials` trials, rounded up to the sampler's batch. For each unit of volume, the subvolume gets `rate`
    /// times as many as the rest of the box.
    virtual void sample(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) = 0;

    /// exp(−ΔU) of one more sphere at this place, with the small spheres alone.
    virtual double welcome(Point place) = 0;

    /// Of all pairs of small spheres, as its moves reckon it, kT.
    virtual double energy() = 0;

    /// Runs event chains of this `length` (σs), one after the other. The spheres must be hard or ideal.
    virtual ChainRecord runChains(const Enclosure& enclosure, std::int64_t chains, double length, Random& random) = 0;

    /// Trials, at rate 1, in which each sphere of the box is replaced about once: the fluid's unit of time.
    virtual double trialsPerTurnover() const = 0;

    virtual std::size_t size() const = 0;
    virtual std::vector<Point> spheres() const = 0;
    /// The zone must fit in the box.
    virtual std::vector<Point> spheresIn(const Zone& zone) const = 0;
    /// After a move of another kind has rearranged them.
    virtual void replace(std::span<const Point> spheres) = 0;

    void setWatcher(Watcher& watcher) {
        watcher_ = &watcher;
        watcherOfAll_ = watcher.wantsAll() ? &watcher : nullptr;
    }
    /// Null in a normal run.
    Watcher* watcher() const { return hasWatchers ? watcher_ : nullptr; }
    Watcher* watcherOfAll() const { return hasWatchers ? watcherOfAll_ : nullptr; }

protected:
    /// Puts a trial to the ensemble, unless it has met an obstacle, and tells the watcher. Returns the verdict.
    bool judgeWatched(TrialMove move, Ensemble& ensemble, Random& random) const;

private:
    Watcher* watcher_ = nullptr;
    Watcher* watcherOfAll_ = nullptr;
};

std::unique_ptr<Fluid> makeFluid(Sampler sampler, const Box& box, const Solvent& solvent, const Focus& focus,
                                 std::span<const Point> spheres);

} // namespace depletion
