#pragma once

#include "engine/fluid/cell_list.h"
#include "engine/fluid/fluid.h"

#include <optional>

namespace depletion {

/// The recipe of Ashton, Sánchez-Gil and Wilding: insertions and deletions with equal probability, one at a time,
/// either in the subvolume or in the rest of the box. It shares no overlap search with PatchFluid.
class PlainFluid final : public Fluid {
public:
    PlainFluid(const Box& box, const Solvent& solvent, const Focus& focus, std::span<const Point> spheres);

    void sample(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) override;
    double welcome(Point place) override;
    double energy() override;
    ChainRecord runChains(const Enclosure& enclosure, std::int64_t chains, double length, Random& random) override;
    double trialsPerTurnover() const override;
    std::size_t size() const override { return near_.spheres.size() + halo_.spheres.size() + far_.spheres.size(); }
    std::vector<Point> spheres() const override;
    std::vector<Point> spheresIn(const Zone& zone) const override;
    void replace(std::span<const Point> spheres) override;

private:
    // The moves are compiled twice, so that a normal run has no trace of a watcher in its loops.
    template <bool watched>
    void makeTrials(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts);

    struct Region {
        Zone zone{}; ///< less the regions inside it; empty for the rest of the box
        double volume = 0;
        std::vector<Point> spheres{};
    };

    Region& regionOf(Point point);
    bool blocks(Point place) const;
    /// Of a soft sphere at this place with all that it does not overlap, in energy units.
    std::int64_t energyAt(Point place) const;
    Point pointIn(const Region& region, Random& random);
    template <bool watched>
    bool tryInsertion(Region& region, Ensemble& ensemble, Random& random);
    template <bool watched>
    bool tryDeletion(Region& region, Ensemble& ensemble, Random& random);
    template <bool watched>
    bool judge(const Trial& trial, const Region& region, Ensemble& ensemble, Random& random) const;
    /// Completes what a watcher is told.
    TrialMove madeIn(const Region& region, TrialMove move) const;

    Box box_;
    Solvent solvent_;
    double activity_;
    double haloPace_;
    Region near_;
    Region halo_; ///< empty without a pace
    Region far_;
    std::optional<CellList> cells_; ///< none for ideal depletants, which never block each other
};

} // namespace depletion
