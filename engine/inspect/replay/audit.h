#pragma once

#include "engine/inspect/geometry/analysis.h"
#include "engine/inspect/replay/box_state.h"

namespace depletion {

/// A recount over all pairs, from the settings and the positions alone. It uses no cell, zone or running tally.
struct Audit {
    std::size_t spheres = 0;
    /// N_o, if the method counts it.
    std::optional<int> tally{};
    std::optional<int> recount{};
    /// By their index in the box's configuration.
    std::vector<Fault> faults{};
    /// The first of them, in words.
    std::string firstFault{};

    /// Of the small spheres with each other, kT: by the sampler's code, and anew. Only soft ones have any.
    std::optional<double> energy{};
    double recomputed = 0;
    bool energiesAgree = true;

    bool passed() const { return energiesAgree && faults.empty() && tally == recount; }
};

Audit audit(const Settings& settings, const BoxState& boxState);

/// What the audit finds in a unit as it stands, in words. Empty if it passes.
std::string faultIn(const Settings& settings, const WorkUnit& unit);

/// One or two sentences.
std::string describe(const Audit& audit);

} // namespace depletion
