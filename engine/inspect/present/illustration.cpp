#include "engine/inspect/present/scene_builder.h"

#include <fmt/format.h>

#include <span>

namespace depletion {
namespace {

using Shape = SceneBuilder::Shape;
using Tone = SceneBuilder::Tone;

void illustrateProbe(SceneBuilder& builder, const ProbeCount& probe, const Layers& layers) {
    for (const std::size_t sphere : probe.spheres) {
        builder.colour(sphere, Tone::overlapping);
    }
    builder.explain(Shape::sphere, Tone::overlapping, fmt::format("Overlapping, N_o = {}", probe.spheres.size()));
    if (layers.walls) {
        const double small = builder.configuration().smallestDiameter();
        const Position centre = builder.configuration().space.wrapped(probe.centre);
        builder.addRound(Shape::outline, Tone::probe, centre, probe.outerWall(small));
        if (probe.innerWall(small) > 0) {
            builder.addRound(Shape::outline, Tone::probe, centre, probe.innerWall(small));
        }
        builder.explain(Shape::outline, Tone::probe,
                        probe.kind == Probe::shell ? "Walls, for centres" : "Wall, for centres");
    }
}

void illustrateProposal(SceneBuilder& builder, const Proposal& proposal, const Layers& layers,
                        Illustration& illustration) {
    for (const std::size_t blocker : proposal.blockers) {
        builder.colour(blocker, Tone::fault);
        builder.explain(Shape::sphere, Tone::fault, "In the way");
        if (builder.configuration().spheres[blocker].big) {
            continue;
        }
        // It may lie in the part that is cut away.
        builder.addRound(Shape::ghost, Tone::fault, builder.centreOf(blocker), builder.radiusOf(blocker));
        if (layers.exclusion) {
            builder.addRound(Shape::outline, Tone::big, builder.centreOf(blocker), 2 * builder.radiusOf(blocker));
        }
    }
    if (layers.cells && proposal.searched) {
        builder.addBlock(Tone::guide, *proposal.searched);
        builder.explain(Shape::cuboid, Tone::guide, "Cells searched");
    }
    if (layers.cells && proposal.patch) {
        builder.addBlock(Tone::proposal, *proposal.patch);
        builder.explain(Shape::cuboid, Tone::proposal, "Patch");
    }
    if (proposal.removed) {
        illustration.focus = builder.centreOf(*proposal.removed);
        builder.colour(*proposal.removed, Tone::proposal);
        builder.explain(Shape::sphere, Tone::proposal, proposal.added ? "To be moved" : "To be deleted");
    }
    if (proposal.added) {
        // A displacement through the box's wall is drawn beside the sphere that makes it.
        const Position from = illustration.focus.value_or(*proposal.added);
        illustration.focus = from + builder.configuration().space.separation(from, *proposal.added);
        builder.addRound(Shape::ghost, Tone::proposal, *illustration.focus,
                         builder.configuration().smallestDiameter() / 2);
        builder.explain(Shape::ghost, Tone::proposal, "Proposed");
        if (proposal.removed) {
            builder.addStroke(Shape::arrow, Tone::proposal, from, *illustration.focus);
        }
    }
}

/// A trial of method V changes N_o where the mirror takes its sphere, or takes another one there.
void illustrateMirrored(SceneBuilder& builder, const Reflection& reflection, const Position& place) {
    const Space& space = builder.configuration().space;
    const double radius = builder.configuration().smallestDiameter() / 2;
    const auto& [big, image] = reflection.moved.front();
    if (space.distance(place, image) < builder.radiusOf(big) + radius) {
        const Position mirrored = space.wrapped({2 * reflection.plane - place[0], place[1], place[2]});
        builder.addStroke(Shape::line, Tone::guide, place, mirrored);
        builder.addRound(Shape::ghost, Tone::guide, mirrored, radius);
        builder.explain(Shape::ghost, Tone::guide, "Its mirror image");
    }
    for (const auto& [sphere, to] : std::span(reflection.moved).subspan(1)) {
        if (!builder.configuration().ideal && space.distance(place, to) < 2 * radius) {
            builder.addRound(Shape::ghost, Tone::overlapping, to, radius);
            builder.explain(Shape::ghost, Tone::overlapping, "A reflected sphere lands here");
        }
    }
}

/// All of the move at every frame, so that the camera rests while it is built.
void frameMove(SceneBuilder& builder, const Analysis& analysis) {
    const Configuration& all = analysis.configuration;
    const auto both = [&](std::size_t sphere, const Position& to) {
        builder.keepInSight(all.space.wrapped(all.spheres[sphere].centre), builder.radiusOf(sphere));
        builder.keepInSight(all.space.wrapped(to), builder.radiusOf(sphere));
    };
    if (analysis.cluster) {
        std::ranges::for_each(analysis.cluster->members, [&](const Cluster::Member& one) { both(one.sphere, one.to); });
    } else if (analysis.chain) {
        std::ranges::for_each(analysis.chain->flights,
                              [&](const Chain::Flight& one) { both(one.sphere, one.from + one.step); });
    } else if (analysis.reflection) {
        both(analysis.reflection->moved.front().first, analysis.reflection->moved.front().second);
    }
}

Position normalTo(const Position& first, const Position& second) {
    return {first[1] * second[2] - first[2] * second[1], first[2] * second[0] - first[0] * second[2],
            first[0] * second[1] - first[1] * second[0]};
}

void illustrateZones(SceneBuilder& builder, const Analysis& analysis, const Layers& layers) {
    const Configuration& all = analysis.configuration;
    const double small = all.smallestDiameter();
    for (std::size_t i = 0; i < all.spheres.size() && layers.exclusion; ++i) {
        if (all.spheres[i].big) {
            builder.addOutline(i, Tone::big, small / 2);
            builder.explain(Shape::outline, Tone::big,
                            all.spheres.front().wall ? "Exclusion zone" : "Exclusion sphere");
        }
    }
    if (const std::optional<Analysis::Shell>& zone = analysis.subvolume; zone && layers.subvolume) {
        for (const double radius : {zone->inner, zone->outer}) {
            builder.addRound(Shape::outline, Tone::guide, zone->centre, radius);
        }
        builder.explain(Shape::outline, Tone::guide, "Subvolume");
    }
}

} // namespace

Position directionToSee(const Analysis& analysis, const Position& point) {
    const Configuration& all = analysis.configuration;
    const auto drawnAt = [&all](std::size_t sphere) { return all.space.wrapped(all.spheres[sphere].centre); };
    Position line{1, 0, 0};
    Position other = point;
    if (analysis.cluster) {
        const Position pivot = all.space.wrapped(analysis.cluster->pivot);
        line = drawnAt(analysis.cluster->members.front().sphere) - pivot;
        other = all.hasWall() ? Position{1, 0, 0} : drawnAt(0) - pivot;
    } else if (analysis.probe) {
        other = point - all.space.wrapped(analysis.probe->centre);
    } else if (analysis.reflection) {
        other = point - drawnAt(analysis.reflection->moved.front().first);
    } else if (all.names.size() == 2) {
        line = all.hasWall() ? line : drawnAt(1) - drawnAt(0);
        other = point - drawnAt(1);
    }
    // Where they lie on one line, any plane through it will do.
    for (const Position& across : {other, Position{0, 1, 0}, Position{1, 0, 0}}) {
        if (const Position normal = normalTo(line, across); normal.length() > 1e-6 * line.length() * across.length()) {
            return normal * ((normal[2] < 0 ? -1 : 1) / normal.length());
        }
    }
    return {0, 0, 1};
}

Membership membershipOf(const Cluster& cluster, std::size_t member, const Scrub& scrub) {
    if (!hasLanded(cluster, member, scrub)) {
        const std::optional<std::size_t> parent = cluster.members[member].parent;
        return !parent || hasLanded(cluster, *parent, scrub) ? Membership::waiting : Membership::outside;
    }
    const bool justNow = !hasLanded(cluster, member, {scrub.frame - 1, scrub.byGeneration});
    return justNow && (scrub.byGeneration || member + 1 < cluster.members.size()) ? Membership::current
                                                                                  : Membership::reflected;
}

int lastFrame(const Analysis& analysis, bool byGeneration) {
    if (analysis.cluster) {
        return byGeneration ? analysis.cluster->generations() : static_cast<int>(analysis.cluster->members.size());
    }
    if (analysis.chain) {
        return static_cast<int>(analysis.chain->flights.size());
    }
    return analysis.reflection ? 3 : 0;
}

Illustration illustrate(const Analysis& analysis, const Layers& layers, const Scrub& scrub) {
    SceneBuilder builder(analysis);
    Illustration illustration;
    const Tone pairTone = analysis.probe || lastFrame(analysis, false) > 0 ? Tone::fault : Tone::overlapping;
    for (std::size_t i = 0; i < analysis.deepOverlaps(); ++i) {
        builder.colour(analysis.overlaps[i].first, pairTone);
        builder.colour(analysis.overlaps[i].second, pairTone);
        builder.explain(Shape::sphere, pairTone, "In an overlapping pair");
    }
    if (analysis.probe) {
        illustrateProbe(builder, *analysis.probe, layers);
    }
    if (analysis.cluster) {
        illustrateCluster(builder, *analysis.cluster, scrub, illustration);
    } else if (analysis.chain) {
        illustrateChain(builder, *analysis.chain, scrub.frame, illustration);
    } else if (analysis.reflection) {
        illustrateReflection(builder, *analysis.reflection, scrub.frame, illustration);
    }
    if (analysis.proposal && scrub.frame == 0) {
        illustration.focus.reset();
        illustrateProposal(builder, *analysis.proposal, layers, illustration);
        if (illustration.focus) {
            builder.keepInSight(*illustration.focus, analysis.configuration.smallestDiameter() / 2);
        }
        if (illustration.focus && analysis.reflection) {
            illustrateMirrored(builder, *analysis.reflection, *illustration.focus);
        }
    }
    frameMove(builder, analysis);
    illustrateZones(builder, analysis, layers);
    for (const Fault& fault : analysis.faults) {
        builder.colour(fault.sphere, Tone::fault);
        builder.explain(Shape::sphere, Tone::fault, "At fault");
        builder.keepInSight(builder.centreOf(fault.sphere), builder.radiusOf(fault.sphere));
    }
    illustration.scene = builder.finish(layers);
    return illustration;
}

Chart growthOf(const Analysis& analysis, const Scrub& scrub) {
    const Cluster& cluster = analysis.cluster.value();
    std::vector<double> pulled(cluster.members.size());
    for (const Cluster::Member& member : cluster.members) {
        pulled[member.parent.value_or(0)] += member.parent ? 1 : 0;
    }
    Series joined{.label = "joined", .x = {0}, .y = {1}};
    Series waiting{.label = "waiting", .x = {0}, .y = {1}};
    for (std::size_t i = 0; i < pulled.size(); ++i) {
        if (hasLanded(cluster, i, scrub)) {
            joined.x.push_back(joined.x.back() + 1);
            joined.y.push_back(joined.y.back() + pulled[i]);
            waiting.y.push_back(joined.y.back() - joined.x.back());
        }
    }
    waiting.x = joined.x;
    return {"Growth of the cluster", "spheres reflected", "spheres", {std::move(joined), std::move(waiting)}};
}

} // namespace depletion
