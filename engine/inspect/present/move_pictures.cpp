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
void showLatest(SceneBuilder& builder, const Cluster& cluster, const std::vector<std::size_t>& latest) {
    const Configuration& all = builder.configuration();
    for (std::size_t i = 0; i < latest.size() && latest.size() <= mostAnnotated; ++i) {
        const Cluster::Member& member = cluster.members[latest[i]];
        const Position from = all.space.wrapped(all.spheres[member.sphere].centre);
        builder.addRound(Shape::ghost, Tone::guide, from, builder.radiusOf(member.sphere));
        builder.explain(Shape::ghost, Tone::guide, "Old place");
        if (latest.size() == 1) {
            builder.addStroke(Shape::line, Tone::guide, from, builder.centreOf(member.sphere));
        }
    }
}

} // namespace

void illustrateCluster(SceneBuilder& builder, const Cluster& cluster, const Scrub& scrub, Illustration& illustration) {
    const std::vector<Cluster::Member>& members = cluster.members;
    const int generations = cluster.generations();
    std::vector<std::size_t> latest;
    std::vector<std::size_t> waiting;
    std::size_t landed = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
        const Membership membership = membershipOf(cluster, i, scrub);
        if (membership >= Membership::current) {
            ++landed;
            builder.move(members[i].sphere, members[i].to);
            builder.colour(members[i].sphere, Tone::ranked, members[i].generation / std::max(1.0, generations - 1.0));
            if (membership == Membership::current || members.size() == 1) {
                latest.push_back(i);
            }
        } else if (membership == Membership::waiting) {
            waiting.push_back(i);
            builder.colour(members[i].sphere, Tone::overlapping);
        }
    }
    for (const std::size_t i : waiting) {
        if (const auto parent = members[i].parent;
            parent && (waiting.size() <= mostAnnotated || (latest.size() == 1 && parent == latest.front()))) {
            builder.addLink(Shape::arrow, Tone::proposal, builder.centreOf(members[*parent].sphere),
                            builder.centreOf(members[i].sphere));
            builder.explain(Shape::arrow, Tone::proposal, "Pulls in");
        }
    }
    const Position pivot = builder.configuration().space.wrapped(cluster.pivot);
    builder.addRound(Shape::cross, Tone::guide, pivot);
    builder.explain(Shape::cross, Tone::guide, "Pivot");
    builder.explain(Shape::sphere, Tone::ranked, fmt::format("Generation 0 to {}", generations - 1));
    if (!waiting.empty()) {
        builder.explain(Shape::sphere, Tone::overlapping, "Waiting");
    }
    if (!waiting.empty() || members.size() == 1) {
        showLatest(builder, cluster, latest);
    }

    const std::string seed = builder.configuration().nameOf(members.front().sphere);
    illustration.focus = latest.size() == 1 ? builder.centreOf(members[latest.front()].sphere) : pivot;
    if (landed == 0) {
        illustration.narration = fmt::format("The seed, {}, is about to be reflected in the pivot.", seed);
    } else if (waiting.empty() && cluster.givenUp) {
        builder.colour(members.back().sphere, Tone::fault);
        builder.explain(Shape::sphere, Tone::fault, "On the wall");
        illustration.narration = fmt::format("Sphere {} has landed on the wall, which cannot join. So all go back.",
                                             builder.configuration().nameOf(members.back().sphere));
    } else if (waiting.empty()) {
        illustration.narration = fmt::format("None is left waiting: the cluster has {}.", counted(landed, "sphere"));
    } else {
        const Cluster::Member& last = members[latest.back()];
        const auto pulled = std::ranges::count(members, latest.back(), &Cluster::Member::parent);
        illustration.narration = scrub.byGeneration ? fmt::format("Generation {} has landed.", last.generation)
                                                    : fmt::format("Sphere {} has landed, and pulls in {} more.",
                                                                  builder.configuration().nameOf(last.sphere), pulled);
        illustration.narration += fmt::format(" {} reflected, {} waiting.", landed, waiting.size());
    }
}

void illustrateReflection(SceneBuilder& builder, const Reflection& reflection, int frame, Illustration& illustration) {
    const Configuration& all = builder.configuration();
    const auto& [big, image] = reflection.moved.front();
    const std::string name = all.nameOf(big);
    const std::size_t swept = reflection.moved.size() - 1;
    Position low = all.space.low;
    Position high = low + all.space.sides;
    low[0] = high[0] = all.space.wrapped({reflection.plane, 0, 0})[0];
    const Tone tone = frame > 0 ? Tone::proposal : Tone::guide;
    builder.addStroke(Shape::cuboid, tone, low, high);
    builder.explain(Shape::line, tone, "Mirror");
    builder.addRound(Shape::outline, tone, frame < 2 ? image : builder.centreOf(big), builder.radiusOf(big));
    builder.explain(Shape::outline, tone, (frame < 2 ? "Image of " : "Old place of ") + name);
    if (frame > 0) {
        builder.explain(Shape::sphere, Tone::marked,
                        fmt::format("{}, n = {}", frame == 1 ? "In its way" : "Reflected", swept));
    }
    // The mirror keeps a sphere in the plane that it shares with the axis, so one cut serves all three steps.
    const std::vector<Overlap>& pairs = reflection.secondary;
    const std::size_t telling =
        pairs.empty() ? reflection.moved.back().first : std::ranges::max(pairs, {}, &Overlap::depth).first;
    illustration.focus = builder.centreOf(telling);
    for (std::size_t i = 0; i <= swept && frame > 0; ++i) {
        const auto& [sphere, to] = reflection.moved[i];
        if (i > 0) {
            builder.colour(sphere, Tone::marked);
        }
        if (frame == 2 && i > 0 && swept <= mostAnnotated) {
            builder.addRound(Shape::ghost, Tone::guide, builder.centreOf(sphere), builder.radiusOf(sphere));
            builder.explain(Shape::ghost, Tone::guide, "Old place");
        }
        if (frame > 1) {
            builder.move(sphere, to);
        }
    }
    if (frame == 0 || frame == 3) {
        for (const Overlap& pair : pairs) {
            builder.colour(pair.first, Tone::overlapping);
            builder.colour(pair.second, Tone::overlapping);
        }
        builder.explain(Shape::sphere, Tone::overlapping, fmt::format("Secondary overlaps, N_o = {}", pairs.size()));
    }
    const auto withBig =
        std::ranges::count_if(pairs, [&](const Overlap& pair) { return all.spheres[pair.second].big; });
    const std::array narrations{
        std::string("The move is only imagined. Drag on to see its three steps."),
        fmt::format("1. The mirror takes {} to its image, which overlaps {}.", name, counted(swept, "small sphere")),
        fmt::format("2. Those are reflected too, into the space that {} has left.", name),
        fmt::format("3. There they make {}, {} with {}. {}", counted(pairs.size(), "secondary overlap"), withBig,
                    all.spheres.front().wall ? "the wall" : "a big sphere",
                    pairs.empty() && !reflection.blocker ? "The move is possible." : "The move would be rejected.")};
    illustration.narration = narrations.at(frame);
}

void illustrateChain(SceneBuilder& builder, const Chain& chain, int frame, Illustration& illustration) {
    int handOvers = 0;
    int hits = 0;
    for (const Chain::Flight& flight : std::span(chain.flights).first(frame)) {
        const Position end = flight.from + flight.step;
        builder.move(flight.sphere, end);
        builder.colour(flight.sphere, Tone::marked);
        builder.addStroke(Shape::arrow, Tone::proposal, flight.from, end);
        if (flight.end == ChainMove::End::handOver) {
            ++handOvers;
            builder.addLink(Shape::line, Tone::guide, end, builder.centreOf(*flight.met));
        } else if (flight.end == ChainMove::End::body) {
            ++hits;
            const Position inward =
                builder.configuration().offsetFrom(builder.configuration().spheres[*flight.met], end) * -1;
            builder.addRound(Shape::cross, Tone::overlapping,
                             end + inward * (builder.radiusOf(flight.sphere) / inward.length()));
        }
    }
    const std::size_t flying = chain.flights[std::min<std::size_t>(frame, chain.flights.size() - 1)].sphere;
    builder.colour(flying, Tone::overlapping);
    if (chain.ballRadius > 0) {
        builder.addRound(Shape::outline, Tone::marked, chain.ballCentre, chain.ballRadius);
        builder.explain(Shape::outline, Tone::marked, "Ball of the chains");
    }
    builder.explain(Shape::sphere, Tone::overlapping, "Flying");
    builder.explain(Shape::sphere, Tone::marked, "Has flown");
    builder.explain(Shape::arrow, Tone::proposal, "Flight");
    builder.explain(Shape::line, Tone::guide, "Hand-over");
    builder.explain(Shape::cross, Tone::overlapping, "Hit");
    illustration.focus = builder.centreOf(flying);
    illustration.narration = fmt::format("After {}: {}, and {} on A or B.", counted(frame, "flight"),
                                         counted(handOvers, "hand-over"), counted(hits, "hit"));
}

} // namespace depletion
