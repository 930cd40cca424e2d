#include "engine/inspect/replay/move_analysis.h"

#include "engine/sampling/pair_ensemble.h"

#include <map>

namespace depletion {
namespace {

class Builder {
public:
    Builder(const Settings& settings, const BoxState& boxState)
        : settings_(settings), boxState_(boxState), box_(settings.box()), analysis_{boxState.configuration(settings)} {
        if (const Zone& zone = boxState.subvolume; zone.outer > 0) {
            analysis_.subvolume = {place(zone.centre), zone.inner * boxState.q, zone.outer * boxState.q};
        }
        if (boxState.layout.probe) {
            addProbe();
        }
        if (boxState.layout.imagine) {
            addReflection(boxState.layout.imagine(boxState.spheres));
        }
    }

    Analysis take() { return std::move(analysis_); }

    void operator()(const StageMove& /*move*/) const {}

    void operator()(const TrialMove& move) {
        Proposal& proposal = analysis_.proposal.emplace();
        if (move.removed) {
            proposal.removed = boxState_.indexOf(*move.removed);
        }
        if (move.added) {
            proposal.added = place(*move.added);
            proposal.blockers = blockersOf(move);
        }
        if (const auto site = move.removed ? move.removed : move.added; site && move.searched) {
            proposal.searched = blockAround(*site, *move.searched);
            proposal.patch = move.patch ? std::optional(blockAround(*site, *move.patch)) : std::nullopt;
        }
    }

    void operator()(const ClusterMove& move) {
        const ClusterMove::Member& seed = move.members.front();
        Cluster& cluster = analysis_.cluster.emplace();
        cluster.givenUp = move.givenUp;
        if (Space& space = analysis_.configuration.space; boxState_.layout.bodies.front().movable()) {
            cluster.pivot = place(seed.from) + boxState_.lengthsOf(box_.separation(seed.from, seed.to)) * 0.5;
            space.low = cluster.pivot - space.sides * 0.5; // around the pivot, the reflection maps the box onto itself
        } else {
            cluster.pivot = (place(seed.from) + place(seed.to)) * 0.5;
        }
        for (const ClusterMove::Member& member : move.members) {
            const auto parent = member.parent < 0 ? std::nullopt : std::optional<std::size_t>(member.parent);
            cluster.members.push_back({boxState_.indexOf(member.from), place(member.to), parent,
                                       parent ? cluster.members[*parent].generation + 1 : 0});
        }
    }

    void operator()(const ChainMove& move) {
        Chain& chain = analysis_.chain.emplace(Chain{place(move.ball.centre), move.ball.outer * boxState_.q});
        std::map<Point, std::size_t> moved;
        const auto sphereAt = [&](Point point) {
            return moved.contains(point) ? moved.at(point) : boxState_.indexOf(point);
        };
        for (const ChainMove::Leg& leg : move.legs) {
            const std::size_t sphere = sphereAt(leg.from);
            moved[leg.to] = sphere;
            if (chain.flights.empty() || chain.flights.back().end != ChainMove::End::none) {
                chain.flights.push_back({sphere, place(leg.from)});
            }
            Chain::Flight& flight = chain.flights.back();
            flight.step = flight.step + boxState_.lengthsOf(box_.separation(leg.from, leg.to));
            flight.end = leg.end;
            if (leg.end != ChainMove::End::none && leg.end != ChainMove::End::ballEdge) {
                flight.met = sphereAt(leg.met);
            }
        }
    }

private:
    Position place(Point point) const { return analysis_.configuration.space.wrapped(boxState_.positionOf(point)); }
    std::size_t firstSmall() const { return boxState_.layout.bodies.size(); }

    void addProbe() {
        ProbeCount probe{place(boxState_.layout.probe->centre), 1, settings_.tuning.probe};
        const std::vector<bool> overlapping = boxState_.overlapping(settings_);
        for (std::size_t i = 0; i < overlapping.size(); ++i) {
            if (overlapping[i]) {
                probe.spheres.push_back(firstSmall() + i);
            }
        }
        analysis_.probe = std::move(probe);
    }

    void addReflection(const VirtualMove& move) {
        const Configuration& all = analysis_.configuration;
        const Position image = place(move.image);
        Reflection reflection{(all.spheres[1].centre[0] + image[0]) / 2, {{1, image}}};
        for (const auto& [sphere, landed] : move.moved) {
            reflection.moved.emplace_back(boxState_.indexOf(sphere), place(landed));
        }
        for (const auto& [sphere, other] : move.overlaps) {
            const Point landed = std::ranges::find(move.moved, sphere, &std::pair<Point, Point>::first)->second;
            const Configuration::Sphere& hit = all.spheres[boxState_.indexOf(other)];
            reflection.secondary.push_back(
                {boxState_.indexOf(sphere), boxState_.indexOf(other),
                 (hit.diameter + boxState_.q) / 2 - all.offsetFrom(hit, place(landed)).length()});
        }
        analysis_.reflection = std::move(reflection);
    }

    std::vector<std::size_t> blockersOf(const TrialMove& move) const {
        std::vector<std::size_t> blockers;
        for (std::size_t i = 0; i < firstSmall(); ++i) {
            if (boxState_.layout.bodies[i].excludes(box_, *move.added)) {
                blockers.push_back(i);
            }
        }
        for (std::size_t i = 0; i < boxState_.spheres.size() && !analysis_.configuration.ideal; ++i) {
            const Point sphere = boxState_.spheres[i];
            if (sphere != move.removed && smallSpheresOverlap(box_.separation(*move.added, sphere))) {
                blockers.push_back(firstSmall() + i);
            }
        }
        return blockers;
    }

    /// The periodic image of `cells` that holds the `site` where it is drawn.
    Proposal::Block blockAround(Point site, const Cells& cells) const {
        const Position at = boxState_.lengthsOf(site);
        Proposal::Block block;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const Cells::Span& span = cells.axes[axis];
            const double side = analysis_.configuration.space.sides[axis];
            const double within = at[axis] - toSigma(span.low) * boxState_.q;
            block.low[axis] = place(site)[axis] - (within - side * std::floor(within / side));
            block.high[axis] = block.low[axis] + toSigma(span.high - span.low) * boxState_.q;
            block.layers[axis] = span.layers;
        }
        return block;
    }

    const Settings& settings_;
    const BoxState& boxState_;
    Box box_;
    Analysis analysis_;
};

} // namespace

Analysis analyseMove(const Settings& settings, const BoxState& boxState, const Move& move) {
    Builder builder(settings, boxState);
    std::visit(builder, move);
    return builder.take();
}

} // namespace depletion
