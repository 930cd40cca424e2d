#include "engine/inspect/stage_set.h"

#include <fmt/format.h>

namespace depletion {
namespace {

using Shape = StageSet::Shape;
using Tone = StageSet::Tone;

void stageProbe(StageSet& set, const ProbeCount& probe, const Layers& layers) {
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

void stageProposal(StageSet& set, const Proposal& proposal, const Layers& layers, Staging& staging) {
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
        staging.focus = set.centreOf(*proposal.removed);
        set.colour(*proposal.removed, Tone::marked);
        set.explain(Shape::sphere, Tone::marked, proposal.added ? "To be moved" : "To be deleted");
    }
    if (proposal.added) {
        // A displacement through the box's wall is drawn beside the sphere that makes it.
        const Position from = staging.focus.value_or(*proposal.added);
        staging.focus = from + set.configuration().space.separation(from, *proposal.added);
        set.addRound(Shape::ghost, Tone::proposal, *staging.focus, set.configuration().smallestDiameter() / 2);
        set.explain(Shape::ghost, Tone::proposal, "Proposed");
        if (proposal.removed) {
            set.addStroke(Shape::arrow, Tone::proposal, from, *staging.focus);
        }
    }
}

void stageZones(StageSet& set, const Exhibit& exhibit, const Layers& layers) {
    const Configuration& all = exhibit.configuration;
    const double small = all.smallestDiameter();
    for (std::size_t i = 0; i < all.spheres.size() && layers.exclusion; ++i) {
        if (all.spheres[i].big) {
            set.addRound(Shape::outline, Tone::big, set.centreOf(i), set.radiusOf(i) + small / 2);
            set.explain(Shape::outline, Tone::big, "Exclusion sphere");
        }
    }
    if (const std::optional<Exhibit::Shell>& zone = exhibit.subvolume; zone && layers.subvolume) {
        for (const double radius : {zone->inner, zone->outer}) {
            set.addRound(Shape::outline, Tone::guide, zone->centre, radius);
        }
        set.explain(Shape::outline, Tone::guide, "Subvolume");
    }
}

} // namespace

int lastFrame(const Exhibit& exhibit, bool byGeneration) {
    if (exhibit.cluster) {
        return byGeneration ? exhibit.cluster->generations() : static_cast<int>(exhibit.cluster->members.size());
    }
    if (exhibit.chain) {
        return static_cast<int>(exhibit.chain->flights.size());
    }
    return exhibit.reflection ? 3 : 0;
}

Staging stage(const Exhibit& exhibit, const Layers& layers, const Scrub& scrub) {
    StageSet set(exhibit);
    Staging staging;
    const Tone pairTone = exhibit.probe || lastFrame(exhibit, false) > 0 ? Tone::fault : Tone::overlapping;
    for (std::size_t i = 0; i < exhibit.deepOverlaps(); ++i) {
        set.colour(exhibit.overlaps[i].first, pairTone);
        set.colour(exhibit.overlaps[i].second, pairTone);
        set.explain(Shape::sphere, pairTone, "In an overlapping pair");
    }
    if (exhibit.probe) {
        stageProbe(set, *exhibit.probe, layers);
    }
    if (exhibit.cluster) {
        stageCluster(set, *exhibit.cluster, scrub, staging);
    } else if (exhibit.chain) {
        stageChain(set, *exhibit.chain, scrub.frame, staging);
    } else if (exhibit.reflection) {
        stageReflection(set, *exhibit.reflection, scrub.frame, staging);
    }
    if (exhibit.proposal && scrub.frame == 0) {
        stageProposal(set, *exhibit.proposal, layers, staging);
    }
    stageZones(set, exhibit, layers);
    for (const Fault& fault : exhibit.faults) {
        set.colour(fault.sphere, Tone::fault);
        set.explain(Shape::sphere, Tone::fault, "At fault");
    }
    staging.scene = set.finish(layers);
    return staging;
}

Chart growthOf(const Exhibit& exhibit, const Scrub& scrub) {
    const Cluster& cluster = exhibit.cluster.value();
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
