#include "engine/inspect/replay/box_state.h"

#include "engine/methods/constrained/mirror_unit.h"
#include "engine/sampling/geometry.h"

#include <fmt/format.h>

#include <algorithm>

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
        for (int i = 0; i < std::ssize(move.members); ++i) {
            if (i == 0 || i == move.memberA) {
                layout.bigSpheres[i == 0 ? 1 : 0] = move.members[i].to;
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
    : layout(unit.layout(settings)), subvolume(unit.subvolume(settings)), spheres(unit.spheres()) {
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
    return inSigma(layout.bigSpheres.empty() ? point : point - layout.bigSpheres.front());
}

Configuration BoxState::configuration(const Settings& settings) const {
    const Position sides = inSigma(boxOf(settings).sides());
    Position middle{};
    if (!layout.clusters && !layout.bigSpheres.empty()) {
        middle = positionOf(layout.probe ? layout.probe->centre : layout.bigSpheres.back()) * 0.5;
    }
    Configuration result{
        .space = {middle - sides * 0.5, sides}, .ideal = settings.mixture.depletant == Depletant::ideal, .unit = "σ_s"};
    for (const Point big : layout.bigSpheres) {
        result.spheres.push_back({-1, result.space.wrapped(positionOf(big)), settings.mixture.bigDiameter(), true});
        result.names.emplace_back(result.names.empty() ? "A" : "B");
    }
    for (std::int64_t i = 0; i < std::ssize(spheres); ++i) {
        result.spheres.push_back({i, result.space.wrapped(positionOf(spheres[i]))});
    }
    return result;
}

std::size_t BoxState::indexOf(Point sphere) const {
    if (const auto big = std::ranges::find(layout.bigSpheres, sphere); big != layout.bigSpheres.end()) {
        return big - layout.bigSpheres.begin();
    }
    return layout.bigSpheres.size() + (std::ranges::lower_bound(spheres, sphere) - spheres.begin());
}

std::vector<bool> BoxState::overlapping(const Settings& settings) const {
    const Box box = boxOf(settings);
    SecondaryOverlaps secondary;
    for (std::size_t i = 0; layout.mirror && i < spheres.size(); ++i) {
        secondary.apply(*layout.mirror, {.added = spheres[i]});
    }
    std::vector<bool> flags(spheres.size());
    for (std::size_t i = 0; i < spheres.size(); ++i) {
        flags[i] = (layout.probe && layout.probe->contains(box, spheres[i])) ||
                   (layout.mirror && secondary.involves(*layout.mirror, spheres[i]));
    }
    return flags;
}

std::string describe(const UnitKey& key, const Settings& settings) {
    if (key.stage == UnitKey::setUpStage) {
        return "set-up";
    }
    std::string text = settings.method == "cluster" ? "B roams" : describeSeparation(key.r);
    if (settings.method == "constrained") {
        text += key.stage == MirrorUnit::outward ? ", outward" : ", inward";
    } else if (settings.method == "histograms") {
        text += fmt::format(", stage {}", key.stage);
    }
    return settings.replicas > 1 ? fmt::format("{}, replica {}", text, key.replica + 1) : text;
}

} // namespace depletion
