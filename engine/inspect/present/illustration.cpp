#include "engine/inspect/present/scene_builder.h"

#include <fmt/format.h>

namespace depletion {
namespace {

using Shape = SceneBuilder::Shape;
using Tone = SceneBuilder::Tone;

void illustrateProbe(SceneBuilder& set, const ProbeCount& probe, const Layers& layers) {
    for (const std::size_t sphere : probe.spheres) {
        set.colour(sphere, Tone::overlapping);
    }
    set.explain(Shape::sphere, Tone::overlapping, fmt::format("Overlapping, N_o = {}", probe.spheres.size()));
    if (layers.walls) {
        const double small = set.configuration().smallestDiameter();
        const Position centre = set.configuration().space.wrapped(probe.centre);
        set.addRound(Shape::outline, Tone::probe, centre, probe.outerWall(small));
        if (probe.innerWall(small) > 0) {
            set.addRound(Shape::outline, Tone::probe, centre, probe.innerWall(small));
        }
        set.explain(Shape::outline, Tone::probe,
                    probe.kind == Probe::shell ? "Walls, for centres" : "Wall, for centres");
    }
}

void illustrateProposal(SceneBuilder& set, const Proposal& proposal, const Layers& layers, Illustration& illustration) {
    for (const std::size_t blocker : proposal.blockers) {
        set.colour(blocker, Tone::fault);
        set.explain(Shape::sphere, Tone::fault, "In the way");
        if (set.configuration().spheres[blocker].big) {
            continue;
        }
        // It may lie in the part that is cut away.
        set.addRound(Shape::ghost, Tone::fault, set.centreOf(blocker), set.radiusOf(blocker));
        if (layers.exclusion) {
            set.addRound(Shape::outline, Tone::big, set.centreOf(blocker), 2 * set.radiusOf(blocker));
        }
    }
    if (layers.cells && proposal.searched) {
        set.addBlock(Tone::guide, *proposal.searched);
        set.explain(Shape::cuboid, Tone::guide, "Cells searched");
    }
    if (layers.cells && proposal.patch) {
        set.addBlock(Tone::proposal, *proposal.patch);
        set.explain(Shape::cuboid, Tone::proposal, "Patch");
    }
    if (proposal.removed) {
        illustration.focus = set.centreOf(*proposal.removed);
        set.colour(*proposal.removed, Tone::marked);
        set.explain(Shape::sphere, Tone::marked, proposal.added ? "To be moved" : "To be deleted");
    }
    if (proposal.added) {
        // A displacement through the box's wall is drawn beside the sphere that makes it.
        const Position from = illustration.focus.value_or(*proposal.added);
        illustration.focus = from + set.configuration().space.separation(from, *proposal.added);
        set.addRound(Shape::ghost, Tone::proposal, *illustration.focus, set.configuration().smallestDiameter() / 2);
        set.explain(Shape::ghost, Tone::proposal, "Proposed");
        if (proposal.removed) {
            set.addStroke(Shape::arrow, Tone::proposal, from, *illustration.focus);
        }
    }
}

void illustrateZones(SceneBuilder& set, const Analysis& analysis, const Layers& layers) {
    const Configuration& all = analysis.configuration;
    const double small = all.smallestDiameter();
    for (std::size_t i = 0; i < all.spheres.size() && layers.exclusion; ++i) {
        if (all.spheres[i].big) {
            set.addRound(Shape::outline, Tone::big, set.centreOf(i), set.radiusOf(i) + small / 2);
            set.explain(Shape::outline, Tone::big, "Exclusion sphere");
        }
    }
    if (const std::optional<Analysis::Shell>& zone = analysis.subvolume; zone && layers.subvolume) {
        for (const double radius : {zone->inner, zone->outer}) {
            set.addRound(Shape::outline, Tone::guide, zone->centre, radius);
        }
        set.explain(Shape::outline, Tone::guide, "Subvolume");
    }
}

} // namespace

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
    SceneBuilder set(analysis);
    Illustration illustration;
    const Tone pairTone = analysis.probe || lastFrame(analysis, false) > 0 ? Tone::fault : Tone::overlapping;
    for (std::size_t i = 0; i < analysis.deepOverlaps(); ++i) {
        set.colour(analysis.overlaps[i].first, pairTone);
        set.colour(analysis.overlaps[i].second, pairTone);
        set.explain(Shape::sphere, pairTone, "In an overlapping pair");
    }
    if (analysis.probe) {
        illustrateProbe(set, *analysis.probe, layers);
    }
    if (analysis.cluster) {
        illustrateCluster(set, *analysis.cluster, scrub, illustration);
    } else if (analysis.chain) {
        illustrateChain(set, *analysis.chain, scrub.frame, illustration);
    } else if (analysis.reflection) {
        illustrateReflection(set, *analysis.reflection, scrub.frame, illustration);
    }
    if (analysis.proposal && scrub.frame == 0) {
        illustrateProposal(set, *analysis.proposal, layers, illustration);
    }
    illustrateZones(set, analysis, layers);
    for (const Fault& fault : analysis.faults) {
        set.colour(fault.sphere, Tone::fault);
        set.explain(Shape::sphere, Tone::fault, "At fault");
    }
    illustration.scene = set.finish(layers);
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
