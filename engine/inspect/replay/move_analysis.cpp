#include "engine/inspect/replay/move_analysis.h"

#include "engine/inspect/replay/forces.h"

#include <fmt/format.h>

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
            proposal.counted = settings_.system.additive() ? std::nullopt : std::optional(countedAt(move));
        }
        if (settings_.system.soft() && move.obstacle == TrialMove::Obstacle::none && proposal.blockers.empty()) {
            addEnergies(move);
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
        if (settings_.system.soft()) {
            addBonds(cluster);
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
                chain.flights.push_back({sphere, place(leg.from), {leg.heading.x, leg.heading.y, leg.heading.z}});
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
        const Zone& core = boxState_.layout.probe->core;
        ProbeCount probe{place(core.centre), 1, settings_.tuning.probe};
        if (!settings_.system.additive()) {
            probe.walls = {core.inner * boxState_.q, core.outer * boxState_.q};
        }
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
            reflection.secondary.push_back(
                {boxState_.indexOf(sphere), boxState_.indexOf(other), depthOf(move, sphere, other)});
        }
        analysis_.reflection = std::move(reflection);
    }

    Configuration::Sphere smallAt(Point centre) const { return {-1, place(centre), boxState_.q}; }
    PairForces forces() const { return {settings_.system, analysis_.configuration}; }

    /// After the virtual move, σb. That of a bond is negative.
    double depthOf(const VirtualMove& move, Point sphere, Point other) const {
        const auto swept = std::ranges::find(move.moved, sphere, &std::pair<Point, Point>::first);
        const std::size_t index = boxState_.indexOf(other);
        Configuration::Sphere hit = index < firstSmall() ? analysis_.configuration.spheres[index] : smallAt(other);
        hit.centre = swept == move.moved.end() ? place(move.image) : hit.centre;
        return boxState_.q * forces().depth(hit, smallAt(swept == move.moved.end() ? sphere : swept->second));
    }

    std::vector<Overlap> countedAt(const TrialMove& move) const {
        const std::size_t added = analysis_.configuration.spheres.size();
        const Layout& layout = boxState_.layout;
        if (!layout.imagine) {
            return std::vector<Overlap>(layout.probe && layout.probe->counts(box_, *move.added) ? 1 : 0,
                                        {added, added});
        }
        std::vector<Point> after = boxState_.spheres;
        std::erase(after, move.removed);
        after.push_back(*move.added);
        const VirtualMove imagined = layout.imagine(after);
        const auto indexOf = [&](Point sphere) { return sphere == move.added ? added : boxState_.indexOf(sphere); };
        std::vector<Overlap> pairs;
        for (const auto& [sphere, other] : imagined.overlaps) {
            if (sphere == move.added || other == move.added) {
                pairs.push_back({indexOf(sphere), indexOf(other), depthOf(imagined, sphere, other)});
            }
        }
        return pairs;
    }

    /// Their sum must be what the sampler went by.
    void addEnergies(const TrialMove& move) {
        const std::vector<Configuration::Sphere>& all = analysis_.configuration.spheres;
        const std::optional<std::size_t> moved = analysis_.proposal->removed;
        const PairForces between = forces();
        double missing = move.energyChange + move.bias.energyChange;
        double doubt = 1e-9;
        const auto add = [&](const Configuration::Sphere& other, std::optional<std::size_t> partner) {
            const auto at = [&](std::optional<Point> centre) {
                doubt += centre ? between.doubt(other, smallAt(*centre)) : 0;
                const double energy = centre ? between.energy(other, smallAt(*centre)) : 0;
                return partner ? energy : std::min(0.0, energy); // a probe only attracts
            };
            if (const PairEnergy pair{moved, partner, at(move.removed), at(move.added)};
                pair.before != 0 || pair.after != 0) {
                analysis_.energies.push_back(pair);
                missing -= pair.after - pair.before;
            }
        };
        if (analysis_.probe) {
            add({0, analysis_.probe->centre, 1, true}, std::nullopt);
        }
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (i != moved) {
                add(all[i], i);
            }
        }
        std::ranges::stable_sort(analysis_.energies, {},
                                 [](const PairEnergy& pair) { return -std::abs(pair.after - pair.before); });
        if (std::abs(missing) > doubt) {
            analysis_.faults.push_back({moved.value_or(0), fmt::format("the trial's ΔU is off by {:.3g} kT", missing)});
        }
    }

    /// Of each member: those that joined it, and those that could have and did not.
    void addBonds(const Cluster& cluster) {
        constexpr std::size_t mostMembers = 500;
        const std::vector<Configuration::Sphere>& all = analysis_.configuration.spheres;
        std::map<std::size_t, std::optional<std::size_t>> parents;
        for (const Cluster::Member& member : cluster.members) {
            parents[member.sphere] = member.parent;
        }
        const PairForces between = forces();
        for (std::size_t m = 0; m < std::min(mostMembers, cluster.members.size()); ++m) {
            const Configuration::Sphere& from = all[cluster.members[m].sphere];
            Configuration::Sphere to = from;
            to.centre = cluster.members[m].to;
            for (std::size_t i = 0; i < all.size(); ++i) {
                const auto parent = parents.find(i);
                const bool joins = parent != parents.end() && parent->second == m;
                if (parent == parents.end() || parent->second >= m) {
                    const bool onWall = all[i].wall && cluster.givenUp && m + 1 == cluster.members.size();
                    const PairEnergy pair{cluster.members[m].sphere, i, between.energy(all[i], from),
                                          between.energy(all[i], to), joins || onWall};
                    analysis_.energies.insert(analysis_.energies.end(),
                                              joins || pair.after > pair.before + 0.005 ? 1 : 0, pair);
                }
            }
        }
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
            const Point apart = box_.separation(*move.added, sphere);
            const Potential& depletant = settings_.system.solvent.depletant;
            if (sphere != move.removed &&
                (depletant.soft() ? !depletant.pairs().at(apart) : smallSpheresOverlap(apart))) {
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
