#pragma once

// Marks the user's own results against ours: which spheres are wrong, and what mistake would explain them.

#include "engine/inspect/geometry/analysis.h"

#include <span>

namespace depletion {

struct ListMarks {
    std::vector<std::int64_t> missing{};
    std::vector<std::int64_t> extra{};
    /// If the user's ids are ours plus 1 or minus 1.
    std::optional<int> shift{};
    std::vector<Fault> faults{};
    std::vector<std::string> findings{};
    bool right = false;
};

/// `ids` should be the spheres that overlap the probe or, without a probe, each other. A borderline one may be there
/// or not.
ListMarks markList(const Analysis& analysis, std::span<const std::int64_t> ids);

struct MoveMarks {
    /// In the order in which the move reaches them, and then those that it leaves alone.
    std::vector<Fault> faults{};
    std::vector<std::string> findings{};
    bool right = false;
};

/// For each sphere of `before`, whether `after` has it somewhere else.
std::vector<bool> displaced(const Configuration& before, const Configuration& after);

/// `after` should be the configuration once the analysis's cluster or reflection has moved. Spheres are matched by id.
MoveMarks markMove(const Analysis& analysis, const Configuration& after);

} // namespace depletion
