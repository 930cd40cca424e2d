#include "engine/methods/cluster/cluster_move.h"

#include <algorithm>

namespace depletion {

ClusterMover::ClusterMover(const Box& box, const Mixture& mixture, std::span<const Point> spheres)
    : box_(box), exclusion_{.outer = mixture.exclusionRadius()}, hard_(mixture.depletant == Depletant::hard),
      unmoved_(box, 1, mixture.density(), spheres) {}

ClusterMover::Result ClusterMover::move(Point& a, Point& b, Point target) {
    const Point start = b;
    const auto reflected = [&](Point point) { return box_.moved(target, start - point); };
    const auto overlapsBig = [this](Point separation) { return exclusion_.holds(separation); };

    // Spheres leave the cell list as they join, since those that have moved together cannot overlap each other.
    cluster_.clear();
    b = target;
    unmoved_.extract(b, exclusion_.outer, overlapsBig, cluster_);
    bool includesA = false;
    for (std::size_t next = 0; next < cluster_.size(); ++next) { // NOLINT(modernize-loop-convert): it grows
        const Point landed = cluster_[next] = reflected(cluster_[next]);
        if (hard_) {
            unmoved_.extract(landed, 1, [](Point separation) { return smallSpheresOverlap(separation); }, cluster_);
        }
        if (!includesA && overlapsBig(box_.separation(a, landed))) {
            includesA = true;
            a = reflected(a);
            unmoved_.extract(a, exclusion_.outer, overlapsBig, cluster_);
        }
    }
    for (const Point sphere : cluster_) {
        unmoved_.add(sphere);
    }
    return {cluster_.size(), includesA};
}

std::vector<Point> ClusterMover::spheres() const {
    std::vector<Point> all = unmoved_.spheres();
    std::ranges::sort(all);
    return all;
}

} // namespace depletion
