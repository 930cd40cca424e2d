#include "engine/inspect/replay/box_state.h"

#include "engine/model/arrangement.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace depletion {
namespace {

/// Small spheres have no identity, so moves come down to the places that they fill and those that they leave.
struct Changes {
    void operator()(const TrialMove& move) {
        if (move.verdict.accepted) {
            filled.insert(filled.end(), move.added ? 1 : 0, move.added.value_or(Point{}));
            left.insert(left.end(), move.removed ? 1 : 0, move.removed.value_or(Point{}));
        }
        if (move.bias.overlapCount) {
            layout.overlapCount = *move.bias.overlapCount + (move.verdict.accepted ? move.bias.overlapChange : 0);
        }
    }
    void operator()(const StageMove& move) { layout.stage = move.verdict.accepted ? move.to : move.from; }
    void operator()(const ClusterMove& move) {
        for (int i = 0; i < std::ssize(move.members) && !move.givenUp; ++i) {
            if (i == 0 || i == move.memberA) {
                Body& body = layout.bodies[i == 0 ? 1 : 0];
                body = body.at(move.members[i].to);
            } else {
                filled.push_back(move.members[i].to);
                left.push_back(move.members[i].from);
            }
        }
    }
    void operator()(const ChainMove& move) {
        for (const ChainMove::Leg& leg : move.legs) {
            filled.push_back(leg.to);
            left.push_back(leg.from);
        }
    }

    Layout& layout;
    std::vector<Point> filled;
    std::vector<Point> left{};
};

} // namespace

BoxState::BoxState(const Settings& settings, const WorkUnit& unit)
    : q(settings.system.q), origin(settings.system.origin()), layout(unit.layout(settings)),
      subvolume(unit.subvolume(settings)), spheres(unit.spheres()) {
    std::ranges::sort(spheres);
}

void BoxState::make(std::span<const Move> moves) {
    Changes changes{layout, std::move(spheres)};
    for (const Move& move : moves) {
        std::visit(changes, move);
    }
    std::ranges::sort(changes.filled);
    std::ranges::sort(changes.left);
    spheres.clear();
    std::ranges::set_difference(changes.filled, changes.left, std::back_inserter(spheres));
}

Position BoxState::positionOf(Point point) const {
    return layout.bodies.empty() ? lengthsOf(point)
                                 : lengthsOf(point - layout.bodies.front().centre()) - Position{origin * q, 0, 0};
}

Configuration BoxState::configuration(const Settings& settings) const {
    const Position sides = lengthsOf(settings.box().sides());
    Position middle{};
    if (!layout.bodies.empty() && (!layout.clusters || !layout.bodies.front().movable())) {
        middle[0] = middleOfPicture(
            settings, positionOf(layout.probe ? layout.probe->core.centre : layout.bodies.back().centre())[0]);
    }
    Configuration result{.space = {middle - sides * 0.5, sides},
                         .ideal = settings.system.solvent.ideal(),
                         .unit = "σ_b",
                         .smallDiameter = q};
    std::int64_t id = 0;
    for (const Body& body : layout.bodies) {
        const bool isA = result.names.empty();
        const double size = body.isWall() ? body.size() * q : settings.system.sizeA;
        result.spheres.push_back({body.isWall() ? -1 : id++, result.space.wrapped(positionOf(body.centre())),
                                  isA ? size : 1, true, body.isWall()});
        result.names.emplace_back(isA ? "A" : "B");
    }
    id += layout.probe ? 1 : 0;
    for (const Point sphere : spheres) {
        result.spheres.push_back({id++, result.space.wrapped(positionOf(sphere)), q});
    }
    return result;
}

std::size_t BoxState::indexOf(Point sphere) const {
    if (const auto big = std::ranges::find(layout.bodies, sphere, &Body::centre); big != layout.bodies.end()) {
        return big - layout.bodies.begin();
    }
    return layout.bodies.size() + (std::ranges::lower_bound(spheres, sphere) - spheres.begin());
}

std::vector<bool> BoxState::overlapping(const Settings& settings) const {
    const Box box = settings.box();
    std::set<Point> involved;
    for (const auto& [first, second] : layout.imagine ? layout.imagine(spheres).overlaps : VirtualMove::Pairs()) {
        involved.insert({first, second});
    }
    std::vector<bool> flags(spheres.size());
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        flags[i] = (layout.probe && layout.probe->counts(box, spheres[i])) || involved.contains(spheres[i]);
    }
    return flags;
}

} // namespace depletion
