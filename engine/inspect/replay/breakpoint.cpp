#include "engine/inspect/replay/breakpoint.h"

namespace depletion {

bool accepted(const Move& move) {
    if (const auto* trial = std::get_if<TrialMove>(&move)) {
        return trial->verdict.accepted;
    }
    if (const auto* cluster = std::get_if<ClusterMove>(&move)) {
        return !cluster->givenUp;
    }
    const auto* stage = std::get_if<StageMove>(&move);
    return stage == nullptr || stage->verdict.accepted;
}

std::optional<Breakpoint> eventsOf(const Layout& layout) {
    if (layout.clusters || layout.chains) {
        return Breakpoint{Breakpoint::Kind::collective};
    }
    return layout.overlapCount ? std::optional(Breakpoint{Breakpoint::Kind::probeTrial}) : std::nullopt;
}

bool Breakpoint::stopsAt(const Move& move) const {
    const auto* cluster = std::get_if<ClusterMove>(&move);
    const auto* trial = std::get_if<TrialMove>(&move);
    const auto* stage = std::get_if<StageMove>(&move);
    const int change = trial ? trial->bias.overlapChange : 0;
    if (change != 0 && (kind == Kind::probeTrial || kind == Kind::probeTrialAt)) {
        return kind == Kind::probeTrial || trial->bias.overlapCount == value;
    }
    if (cluster != nullptr ? kind == Kind::accepted && cluster->givenUp : !accepted(move)) {
        return false;
    }
    switch (kind) {
    case Kind::accepted:
        return true;
    case Kind::change:
    case Kind::probeTrial:
        return stage != nullptr || change != 0;
    case Kind::collective:
        return trial == nullptr && stage == nullptr;
    case Kind::overlapCount: {
        const std::int64_t before = change == 0 ? value : *trial->bias.overlapCount;
        return before != value && (before - value) * (before + change - value) <= 0;
    }
    case Kind::stage:
        return stage != nullptr && stage->to == value;
    case Kind::clusterSize:
        return cluster != nullptr && std::ssize(cluster->members) > value;
    case Kind::clusterWithA:
        return cluster != nullptr && (cluster->memberA || cluster->givenUp);
    case Kind::probeTrialAt:
    case Kind::trial:
    case Kind::auditFails:
        break;
    }
    return false;
}

} // namespace depletion
