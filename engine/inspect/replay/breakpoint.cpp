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

bool Breakpoint::stopsAt(const Move& move) const {
    const auto* cluster = std::get_if<ClusterMove>(&move);
    if (cluster != nullptr ? kind == Kind::accepted && cluster->givenUp : !accepted(move)) {
        return false;
    }
    const auto* trial = std::get_if<TrialMove>(&move);
    const auto* stage = std::get_if<StageMove>(&move);
    const int change = trial ? trial->bias.overlapChange : 0;
    switch (kind) {
    case Kind::accepted:
        return true;
    case Kind::change:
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
    case Kind::trial:
    case Kind::auditFails:
        break;
    }
    return false;
}

} // namespace depletion
