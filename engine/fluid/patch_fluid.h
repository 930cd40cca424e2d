#pragma once

#include "engine/fluid/cell_grid.h"
#include "engine/fluid/fluid.h"
#include "engine/fluid/transfer_sieve.h"

namespace depletion {

/// The tuned sampler for hard and soft spheres. It visits one small cube at a time, the *patch*: it gathers the spheres
/// in and around it once, and then makes a fixed number of displacement and transfer trials in it, each a few vector
/// instructions long.
///
/// Where a patch lies, and how many trials it gets, never depend on the spheres. Within it every trial obeys detailed
/// balance, with the patch as a subvolume. So visits may favour the probe's surroundings with no further correction.
class PatchFluid final : public Fluid {
public:
    /// Without transfers N is fixed, and there are no turnovers. That is for timing the displacements.
    enum class Moves { all, displacementsOnly };

    PatchFluid(const Box& box, const Solvent& solvent, const Focus& focus, std::span<const Point> spheres,
               Moves moves = Moves::all);

    void sample(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) override;
    double welcome(Point place) override;
    double energy() override;
    ChainRecord runChains(const Enclosure& enclosure, std::int64_t chains, double length, Random& random) override;
    double trialsPerTurnover() const override { return trialsPerTurnover_; }
    std::size_t size() const override { return grid_.size(); }
    std::vector<Point> spheres() const override { return grid_.spheres(); }
    std::vector<Point> spheresIn(const Zone& zone) const override { return grid_.spheresIn(zone); }
    void replace(std::span<const Point> spheres) override { grid_.assign(spheres); }

private:
    // The moves are compiled twice, so that a normal run has no trace of a watcher in its loops.
    template <bool watched>
    void makeTrials(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts);
    void enterPatch(Point centre);
    void leavePatch();
    template <bool watched>
    void displace(Ensemble& ensemble, Random& random, MoveCounts& counts);
    template <bool watched>
    void transfer(Ensemble& ensemble, Random& random, MoveCounts& counts);
    template <bool watched>
    bool tryDisplacement(Ensemble& ensemble, Random& random);
    template <bool watched>
    bool tryInsertion(std::size_t trial, Ensemble& ensemble, Random& random);
    template <bool watched>
    bool tryDeletion(std::size_t trial, Ensemble& ensemble, Random& random);
    template <bool watched>
    bool judge(const Trial& trial, Ensemble& ensemble, Random& random) const;
    /// As `judgeWatched`, with the patch filled in.
    bool tell(TrialMove move, Ensemble& ensemble, Random& random) const;
    void tellBlockedInsertions(std::size_t first, std::size_t end, Ensemble& ensemble, Random& random) const;

    /// Of the soft sphere at this place in the patch, or of one more there, in energy units.
    std::int64_t energyAt(Point local) { return local_.energyAt(local, depletant_.pairs()); }
    std::size_t movable() const { return local_.size() - fixed_; }
    Point inBox(Point local) const { return box_.moved(corner_, local); }

    Box box_;
    Potential depletant_;
    float squaredCore_;  ///< ticks²
    std::int32_t reach_; ///< ticks
    Zone subvolume_;
    /// Left at the rate of the rest of the box it would be the subvolume's slowest mode, so it gets a share of its
    /// visits.
    Zone halo_;
    double haloShare_ = 0;
    CellGrid grid_;

    std::int32_t side_ = 0;     ///< of a patch, ticks
    std::int32_t stepUnit_ = 0; ///< a displacement reaches 2¹⁶ times this many ticks along each axis
    std::int64_t displacementsPerVisit_ = 0;
    std::int64_t transfersPerVisit_ = 0;
    std::int64_t deletionShare_ = 0; ///< of the transfers, out of 2¹⁶
    double insertionRatio_ = 0;      ///< zV × (share of deletions)/(share of insertions)
    double trialsPerTurnover_ = 0;

    Point corner_;
    LocalSpheres local_; ///< first the `fixed_` spheres around the patch, then the movable ones inside it
    std::size_t fixed_ = 0;
    LocalSpheres gathered_;
    std::vector<Point> entered_; ///< the movable spheres as the visit found them
    TransferSieve sieve_;
};

} // namespace depletion
