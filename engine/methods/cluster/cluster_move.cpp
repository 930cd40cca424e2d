#include "engine/methods/cluster/cluster_move.h"

#include <algorithm>

namespace depletion {

ClusterMover::ClusterMover(const Box& box, const Mixture& mixture, std::span<const Point> spheres)
    : box_(box), exclusion_{.outer = mixture.exclusionRadius()}, hard_(mixture.depletant == Depletant::hard),
      unmoved_(box, 1, mixture.density(), spheres) {}

template <class Joined>
ClusterMover::Result ClusterMover::build(Point& a, Point& b, Point target, Joined joined) {
    const Point start = b;
    const auto reflected = [&](Point point) { return box_.moved(target, start - point); };
    const auto overlapsBig = [this](Point separation) { return exclusion_.holds(separation); };
    // Spheres leave the cell list as they join, since those that have moved together cannot overlap each other.
    const auto pullIn = [&](Point landed, double radius, auto overlaps) {
        const std::size_t known = cluster_.size();
        unmoved_.extract(landed, radius, overlaps, cluster_);
        for (std::size_t member = known; member < cluster_.size(); ++member) {
            joined(cluster_[member], reflected(cluster_[member]), landed);
        }
    };

    cluster_.clear();
    b = target;
    pullIn(b, exclusion_.outer, overlapsBig);
    bool includesA = false;
    for (std::size_t next = 0; next < cluster_.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
        const Point landed = cluster_[next] = reflected(cluster_[next]);
        if (hard_) {
            pullIn(landed, 1, [](Point separation) { return smallSpheresOverlap(separation); });
        }
        if (!includesA && overlapsBig(box_.separation(a, landed))) {
            includesA = true;
            joined(a, reflected(a), landed);
            a = reflected(a);
            pullIn(a, exclusion_.outer, overlapsBig);
        }
    }
    for (const Point sphere : cluster_) {
        unmoved_.add(sphere);
    }
    return {cluster_.size(), includesA};
}

ClusterMover::Result ClusterMover::move(Point& a, Point& b, Point target, Watcher* watcher) {
    if (!watcher) {
        return build(a, b, target, [](Point /*from*/, Point /*to*/, Point /*landedOn*/) {});
    }
    ClusterMove move{{{b, target}}};
    int parent = 0;
    const Result result = build(a, b, target, [&, oldA = a](Point from, Point to, Point landed) {
        // Members land in the order in which they joined, but for A, which lands at once.
        const bool byA = move.memberA && landed == move.members[*move.memberA].to;
        while (!byA && move.members[parent].to != landed) {
            ++parent;
        }
        move.members.push_back({from, to, byA ? *move.memberA : parent});
        if (from == oldA) {
            move.memberA = static_cast<int>(move.members.size()) - 1;
        }
    });
    watcher->see(std::move(move));
    return result;
}

std::vector<Point> ClusterMover::spheres() const {
    std::vector<Point> all = unmoved_.spheres();
    std::ranges::sort(all);
    return all;
}

} // namespace depletion
