#pragma once

#include "engine/fluid/moves.h"
#include "engine/results/layout.h"

namespace depletion {

/// Where the inspector stops next.
struct Breakpoint {
    enum class Kind {
        accepted,
        change,       ///< of N_o or of the stage
        collective,   ///< a cluster move or an event chain
        probeTrial,   ///< one that would change N_o, whatever its verdict, or a change of stage
        probeTrialAt, ///< such a trial, while N_o is `value`
        trial,        ///< number `value`
        overlapCount, ///< N_o arrives at `value`, or jumps over it
        stage,        ///< `value` is entered
        clusterSize,  ///< more than `value` spheres
        clusterWithA,
        auditFails,
    };

    Kind kind = Kind::accepted;
    std::int64_t value = 0;

    /// False for the kinds that no single move decides: `trial` and `auditFails`.
    bool stopsAt(const Move& move) const;
};

/// The moves that concern the probe, the mirror, the cluster or the chain. Empty if a unit has none of these.
std::optional<Breakpoint> eventsOf(const Layout& layout);

/// Event chains always are, and so are cluster moves that reach no wall.
bool accepted(const Move& move);

} // namespace depletion
