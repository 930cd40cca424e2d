#include "engine/base/numbers.h"
#include "engine/inspect/present/scene_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace depletion {
namespace {

using Shape = SceneBuilder::Shape;
using Tone = SceneBuilder::Tone;

/// More ghosts and arrows than this would hide the spheres. The tables have them all.
constexpr std::size_t mostAnnotated = 60;

/// The members that were reflected in this very frame get their old place, and the way to the new one.
void showLatest(SceneBuilder& set, const Cluster& cluster, const std::vector<std::size_t>& latest) {
    const Configuration& all = set.configuration();
    for (std::size_t i = 0; i < latest.size() && latest.size() <= mostAnnotated; ++i) {
        const Cluster::Member& member = cluster.members[latest[i]];
        const Position from = all.space.wrapped(all.spheres[member.sphere].centre);
        set.addRound(Shape::ghost, Tone::guide, from, set.radiusOf(member.sphere));
        set.explain(Shape::ghost, Tone::guide, "Old place");
        if (latest.size() == 1) {
            set.addStroke(Shape::line, Tone::guide, from, set.centreOf(member.sphere));
        }
    }
}

} // namespace

void illustrateCluster(SceneBuilder& set, const Cluster& cluster, const Scrub& scrub, Illustration& illustration) {
    const std::vector<Cluster::Member>& members = cluster.members;
    const int generations = cluster.generations();
    std::vector<std::size_t> latest;
    std::vector<std::size_t> waiting;
    std::size_t landed = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (hasLanded(cluster, i, scrub)) {
            ++landed;
            set.move(members[i].sphere, members[i].to);
            set.colour(members[i].sphere, Tone::ranked, members[i].generation / std::max(1.0, generations - 1.0));
            if (!hasLanded(cluster, i, {scrub.frame - 1, scrub.byGeneration})) {
                latest.push_back(i);
            }
        } else if (!members[i].parent || hasLanded(cluster, *members[i].parent, scrub)) {
            waiting.push_back(i);
            set.colour(members[i].sphere, Tone::overlapping);
        }
    }
    for (const std::size_t i : waiting) {
        if (const auto parent = members[i].parent;
            parent && (waiting.size() <= mostAnnotated || (latest.size() == 1 && parent == latest.front()))) {
            set.addLink(Shape::arrow, Tone::proposal, set.centreOf(members[*parent].sphere),
                        set.centreOf(members[i].sphere));
            set.explain(Shape::arrow, Tone::proposal, "Pulls in");
        }
    }
    const Position pivot = set.configuration().space.wrapped(cluster.pivot);
    set.addRound(Shape::cross, Tone::guide, pivot);
    set.explain(Shape::cross, Tone::guide, "Pivot");
    set.explain(Shape::sphere, Tone::ranked, fmt::format("Generation 0 to {}", generations - 1));
    if (!waiting.empty()) {
        set.explain(Shape::sphere, Tone::overlapping, "Waiting");
    }
    if (!waiting.empty() || members.size() == 1) {
        showLatest(set, cluster, latest);
    }

    const std::string seed = set.configuration().nameOf(members.front().sphere);
    illustration.focus = latest.size() == 1 ? set.centreOf(members[latest.front()].sphere) : pivot;
    if (landed == 0) {
        illustration.narration = fmt::format("The seed, {}, is about to be reflected in the pivot.", seed);
    } else if (waiting.empty()) {
        illustration.narration = fmt::format("None is left waiting: the cluster has {}.", counted(landed, "sphere"));
    } else {
        const Cluster::Member& last = members[latest.back()];
        const auto pulled = std::ranges::count(members, latest.back(), &Cluster::Member::parent);
        illustration.narration = scrub.byGeneration ? fmt::format("Generation {} has landed.", last.generation)
                                                    : fmt::format("Sphere {} has landed, and pulls in {} more.",
                                                                  set.configuration().nameOf(last.sphere), pulled);
        illustration.narration += fmt::format(" {} reflected, {} waiting.", landed, waiting.size());
    }
}

void illustrateReflection(SceneBuilder& set, const Reflection& reflection, int frame, Illustration& illustration) {
    const Configuration& all = set.configuration();
    const auto& [big, image] = reflection.moved.front();
    const std::string name = all.nameOf(big);
    const std::size_t swept = reflection.moved.size() - 1;
    if (frame > 0) {
        Position low = all.space.low;
        Position high = low + all.space.sides;
        low[0] = high[0] = all.space.wrapped({reflection.plane, 0, 0})[0];
        set.addStroke(Shape::cuboid, Tone::proposal, low, high);
        set.explain(Shape::line, Tone::proposal, "Mirror");
        set.addRound(Shape::outline, Tone::proposal, frame == 1 ? image : set.centreOf(big), set.radiusOf(big));
        set.explain(Shape::outline, Tone::proposal, (frame == 1 ? "Image of " : "Old place of ") + name);
        set.explain(Shape::sphere, Tone::marked,
                    fmt::format("{}, n = {}", frame == 1 ? "In its way" : "Reflected", swept));
        illustration.focus = image;
    }
    for (std::size_t i = 0; i <= swept && frame > 0; ++i) {
        const auto& [sphere, to] = reflection.moved[i];
        if (i > 0) {
            set.colour(sphere, Tone::marked);
        }
        if (frame == 2 && i > 0 && swept <= mostAnnotated) {
            set.addRound(Shape::ghost, Tone::guide, set.centreOf(sphere), set.radiusOf(sphere));
            set.explain(Shape::ghost, Tone::guide, "Old place");
        }
        if (frame > 1) {
            set.move(sphere, to);
        }
    }
    const std::vector<Overlap>& pairs = reflection.secondary;
    if (frame == 0 || frame == 3) {
        for (const Overlap& pair : pairs) {
            set.colour(pair.first, Tone::overlapping);
            set.colour(pair.second, Tone::overlapping);
        }
        set.explain(Shape::sphere, Tone::overlapping, fmt::format("Secondary overlaps, N_o = {}", pairs.size()));
    }
    const auto withBig =
        std::ranges::count_if(pairs, [&](const Overlap& pair) { return all.spheres[pair.second].big; });
    const std::array narrations{
        std::string("The move is only imagined. Drag on to see its three steps."),
        fmt::format("1. The mirror takes {} to its image, which overlaps {}.", name, counted(swept, "small sphere")),
        fmt::format("2. Those are reflected too, into the space that {} has left.", name),
        fmt::format("3. There they make {}, {} with a big sphere. {}", counted(pairs.size(), "secondary overlap"),
                    withBig,
                    pairs.empty() && !reflection.blocker ? "The move is possible." : "The move would be rejected.")};
    illustration.narration = narrations.at(frame);
}

void illustrateChain(SceneBuilder& set, const Chain& chain, int frame, Illustration& illustration) {
    int handOvers = 0;
    int hits = 0;
    for (const Chain::Flight& flight : std::span(chain.flights).first(frame)) {
        const Position end = flight.from + flight.step;
        set.move(flight.sphere, end);
        set.colour(flight.sphere, Tone::marked);
        set.addStroke(Shape::arrow, Tone::proposal, flight.from, end);
        if (flight.end == ChainMove::End::handOver) {
            ++handOvers;
            set.addLink(Shape::line, Tone::guide, end, set.centreOf(*flight.met));
        } else if (flight.end == ChainMove::End::bigSphere) {
            ++hits;
            const Position inward = set.configuration().space.separation(end, set.centreOf(*flight.met));
            set.addRound(Shape::cross, Tone::overlapping,
                         end + inward * (set.radiusOf(flight.sphere) / inward.length()));
        }
    }
    const std::size_t flying = chain.flights[std::min<std::size_t>(frame, chain.flights.size() - 1)].sphere;
    set.colour(flying, Tone::overlapping);
    if (chain.ballRadius > 0) {
        set.addRound(Shape::outline, Tone::marked, chain.ballCentre, chain.ballRadius);
        set.explain(Shape::outline, Tone::marked, "Ball of the chains");
    }
    set.explain(Shape::sphere, Tone::overlapping, "Flying");
    set.explain(Shape::sphere, Tone::marked, "Has flown");
    set.explain(Shape::arrow, Tone::proposal, "Flight");
    set.explain(Shape::line, Tone::guide, "Hand-over");
    set.explain(Shape::cross, Tone::overlapping, "Hit");
    illustration.focus = set.centreOf(flying);
    illustration.narration = fmt::format("After {}: {}, and {} on a big sphere.", counted(frame, "flight"),
                                         counted(handOvers, "hand-over"), counted(hits, "hit"));
}

} // namespace depletion
