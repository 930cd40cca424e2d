#include "engine/methods/cluster/cluster_move.h"

#include <algorithm>

namespace depletion {

ClusterMover::ClusterMover(const Box& box, const Solvent& solvent, std::span<const Point> spheres)
    : box_(box), hard_(solvent.hard()), unmoved_(box, 1, solvent.density(), spheres) {}

template <class Joined>
ClusterMover::Result ClusterMover::build(Arrangement& pair, Point target, Joined joined) {
    const Point start = pair.b().centre();
    const auto reflected = [&](Point point) { return box_.moved(target, start - point); };
    // Spheres leave the cell list as they join, since those that have moved together cannot overlap each other.
    const auto pullIn = [&](Point landed, double radius, auto overlaps) {
        const std::size_t known = cluster_.size();
        unmoved_.extract(landed, radius, overlaps, cluster_);
        for (std::size_t member = known; member < cluster_.size(); ++member) {
            joined(cluster_[member], reflected(cluster_[member]), landed);
        }
    };

    const auto land = [&](const Body& body) {
        pullIn(reflected(body.centre()), body.reach(), [&body](Point offset) { return body.covers(offset); });
    };

    cluster_.clear();
    land(pair.b());
    bool includesA = false;
    std::size_t next = 0;
    for (; next < cluster_.size(); ++next) {
        const Point landed = cluster_[next] = reflected(cluster_[next]);
        const bool reachesA = !includesA && pair.hitsA(landed);
        includesA = includesA || reachesA;
        if (reachesA && !pair.a().movable()) {
            break;
        }
        if (hard_) {
            pullIn(landed, 1, [](Point separation) { return smallSpheresOverlap(separation); });
        }
        if (reachesA) {
            joined(pair.a().centre(), reflected(pair.a().centre()), landed);
            land(pair.a());
        }
    }
    if (next < cluster_.size()) {
        std::ranges::transform(std::span(cluster_).first(next + 1), cluster_.begin(), reflected);
    } else {
        pair.place(includesA ? reflected(pair.a().centre()) : pair.a().centre(), target);
    }
    for (const Point sphere : cluster_) {
        unmoved_.add(sphere);
    }
    return {cluster_.size(), includesA};
}

ClusterMover::Result ClusterMover::move(Arrangement& pair, Point target, Watcher* watcher) {
    if (!watcher) {
        return build(pair, target, [](Point /*from*/, Point /*to*/, Point /*landedOn*/) {});
    }
    ClusterMove move{{{pair.b().centre(), target}}};
    int parent = 0;
    const Result result = build(pair, target, [&, oldA = pair.a().centre()](Point from, Point to, Point landed) {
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
    if (result.includesA && !move.memberA) {
        move.givenUp = true;
        const auto onWall = [&pair](const ClusterMove::Member& member) { return pair.hitsA(member.to); };
        move.members.erase(std::find_if(move.members.begin() + 1, move.members.end(), onWall) + 1, move.members.end());
    }
    watcher->see(std::move(move));
    return result;
}

std::vector<Point> ClusterMover::spheres() const {
    std::vector<Point> all = unmoved_.spheres();
    std::ranges::sort(all);
    return all;
}

} // namespace depletion
