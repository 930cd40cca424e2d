#include "engine/inspect/geometry/recount.h"

#include "engine/base/input_error.h"
#include "engine/inspect/geometry/neighbours.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace depletion {
namespace {

/// The spheres that one of this diameter pulls in by landing here.
std::vector<std::size_t> landedOn(const Neighbours& neighbours, const Position& place, double diameter,
                                  double tolerance, const TieBreaker& tieBreaker) {
    const double doubt = tieBreaker ? tolerance : 0;
    std::vector<std::size_t> spheres;
    for (const auto [other, depth] : neighbours.overlapping(place, diameter + 2 * doubt)) {
        if (depth > 2 * doubt || tieBreaker(other)) {
            spheres.push_back(other);
        }
    }
    return spheres;
}

} // namespace

std::vector<Overlap> overlappingPairs(const Configuration& configuration) {
    const Neighbours neighbours(configuration);
    std::vector<Overlap> pairs;
    for (const std::size_t i : neighbours.inCellOrder()) {
        const Configuration::Sphere& sphere = configuration.spheres[i];
        // An ideal depletant or a wall does not search for spheres, so the other reports their pair.
        const auto searches = [&](std::size_t one) {
            return configuration.exclude(one, one) && !configuration.spheres[one].wall;
        };
        if (sphere.ghost || (!searches(i) && !configuration.hasWall())) {
            continue;
        }
        for (const auto [other, depth] : neighbours.overlapping(sphere.centre, sphere.diameter)) {
            if (!configuration.spheres[other].ghost &&
                (searches(i) ? other > i || !searches(other) : configuration.spheres[other].wall)) {
                pairs.push_back({std::min(i, other), std::max(i, other), depth});
            }
        }
        if (pairs.size() > mostOverlaps) {
            throw InputError("diameter",
                             fmt::format("More than {} million pairs overlap. Check the diameter and the box.",
                                         mostOverlaps / 1'000'000));
        }
    }
    std::ranges::sort(pairs, {}, [](const Overlap& pair) { return std::tuple(-pair.depth, pair.first, pair.second); });
    std::ranges::stable_partition(pairs, [&](const Overlap& pair) { return pair.exceedsTolerance(configuration); });
    return pairs;
}

ProbeCount countOverlaps(const Configuration& configuration, ProbeCount probe) {
    probe.spheres.clear();
    probe.borderline.clear();
    for (std::size_t i = 0; i < configuration.spheres.size(); ++i) {
        const Configuration::Sphere& sphere = configuration.spheres[i];
        const double distance = configuration.space.distance(probe.centre, sphere.centre);
        // A shell is a surface, so a sphere overlaps it as it would a wall.
        const double depth = probe.kind == Probe::shell
                                 ? depthOf(std::abs(distance - probe.diameter / 2), sphere.diameter / 2)
                                 : depthOf(distance, probe.outerWall(sphere.diameter));
        if (depth > 0 && i != probe.self && !sphere.wall && !sphere.ghost) {
            (depth > configuration.toleranceOf(i) ? probe.spheres : probe.borderline).push_back(i);
        }
    }
    return probe;
}

Cluster clusterFrom(const Configuration& configuration, std::size_t start, const Position& pivot,
                    const TieBreaker& tieBreaker) {
    const Neighbours neighbours(configuration);
    Cluster cluster{pivot};
    std::vector<bool> joined(configuration.spheres.size());
    const auto join = [&](std::size_t sphere, std::optional<std::size_t> parent, int generation) {
        joined[sphere] = true;
        const Position to = configuration.space.wrapped(pivot * 2 - configuration.spheres[sphere].centre);
        cluster.members.push_back({sphere, to, parent, generation});
    };
    join(start, {}, 0);
    for (std::size_t next = 0; next < cluster.members.size(); ++next) {
        const Cluster::Member landed = cluster.members[next];
        for (const std::size_t other : landedOn(neighbours, landed.to, configuration.spheres[landed.sphere].diameter,
                                                configuration.tolerance, tieBreaker)) {
            if (configuration.spheres[other].wall) {
                cluster.members.resize(next + 1);
                cluster.givenUp = true;
                return cluster;
            }
            if (!joined[other] && configuration.exclude(landed.sphere, other)) {
                join(other, next, landed.generation + 1);
            }
        }
    }
    return cluster;
}

Reflection reflectionFrom(const Configuration& configuration, std::size_t start, double plane,
                          const TieBreaker& tieBreaker) {
    const Neighbours neighbours(configuration);
    Reflection reflection{plane};
    std::vector<bool> moved(configuration.spheres.size());
    const auto reflect = [&](std::size_t sphere) {
        moved[sphere] = true;
        const Position& from = configuration.spheres[sphere].centre;
        reflection.moved.emplace_back(sphere, configuration.space.wrapped({2 * plane - from[0], from[1], from[2]}));
    };
    reflect(start);
    const Position image = reflection.moved.front().second;
    for (const std::size_t other :
         landedOn(neighbours, image, configuration.spheres[start].diameter, configuration.tolerance, tieBreaker)) {
        if (other != start && configuration.spheres[other].big) {
            reflection.blocker = other;
        } else if (other != start && !configuration.spheres[other].ghost) {
            reflect(other);
        }
    }
    for (const auto& [sphere, to] : std::span(reflection.moved).subspan(1)) {
        for (const auto [other, depth] : neighbours.overlapping(to, configuration.spheres[sphere].diameter)) {
            if (!moved[other] && configuration.exclude(sphere, other)) {
                reflection.secondary.push_back({sphere, other, depth});
            }
        }
    }
    return reflection;
}

std::vector<Overlap> secondaryOverlapsOf(const Configuration& configuration, const Reflection& reflection,
                                         const Proposal& trial) {
    Configuration after = configuration;
    const std::size_t added = after.spheres.size();
    after.spheres.push_back({-1, trial.added.value(), configuration.smallestDiameter()});
    std::vector<Overlap> pairs = reflectionFrom(after, reflection.moved.front().first, reflection.plane).secondary;
    std::erase_if(pairs, [&](const Overlap& pair) {
        return (pair.first != added && pair.second != added) || pair.first == trial.removed ||
               pair.second == trial.removed;
    });
    return pairs;
}

} // namespace depletion
