#pragma once

#include "engine/fluid/cell_list.h"
#include "engine/model/arrangement.h"

#include <span>
#include <vector>

namespace depletion {

/// The geometric cluster algorithm of Dress and Krauth, for A and B among small spheres, and for soft forces that of
/// Liu and Luijten.
class ClusterMover {
public:
    struct Result {
        std::size_t smallSpheres = 0;
        bool includesA = false; ///< or would have
    };

    ClusterMover(const Box& box, const Solvent& solvent, std::span<const Point> spheres);

    /// Takes B to `target` by a point reflection. Whatever a reflected sphere then overlaps is reflected too, until no
    /// overlap is left. The move is its own inverse, so it keeps every allowed state equally
    /// likely, as long as the target and the way back are proposed equally often.
    ///
    /// With soft forces, what stays put joins if it is bonded by the rise of its pair energy with a member. Each move
    /// then needs a fresh `salt`.
    ///
    /// A wall cannot join, so a move that reaches one is given up. The way back from a move that reaches none reaches
    /// none either, so that keeps the balance.
    Result move(Arrangement& pair, Point target, Watcher* watcher = nullptr, std::uint64_t salt = 0);

    /// Sorted, so that they do not depend on the order in which clusters were built.
    std::vector<Point> spheres() const;

private:
    /// `joined` is told of each member after B: where it was, where it will land, and where the one that pulled it in
    /// has landed.
    template <class Joined>
    Result build(Arrangement& pair, Point target, Joined joined);

    /// Moves to the cluster the small spheres that are bonded to a member that goes `from` one place `to` another.
    /// `energy` is theirs with it, by their offset, and 0 from the `reach` (σs) on.
    template <class Energy>
    void pullInBonded(Point from, Point to, double reach, bool attracts, Energy energy);
    bool pullsA(const Arrangement& pair, Point from, Point to) const;

    Box box_;
    Solvent solvent_;
    std::uint64_t salt_ = 0;
    CellList unmoved_;
    std::vector<Point> cluster_; ///< small spheres, in the order in which they joined
};

} // namespace depletion
