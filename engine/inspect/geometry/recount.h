#pragma once

// Overlaps and moves, worked out for any configuration.

#include "engine/inspect/geometry/analysis.h"

#include <functional>

namespace depletion {

/// More than this many overlapping pairs mean a wrong diameter or box.
inline constexpr std::size_t mostOverlaps = 5'000'000;

/// Deepest first, but those within the tolerance last. Throws InputError beyond `mostOverlaps`.
std::vector<Overlap> overlappingPairs(const Configuration& configuration);

/// Fills in the spheres of `probe`.
ProbeCount countOverlaps(const Configuration& configuration, ProbeCount probe);

/// Says whether a sphere joins a move, where its contact is within the tolerance and rounding leaves that open. Without
/// one, the coordinates decide as they stand.
using TieBreaker = std::function<bool(std::size_t sphere)>;

/// Reflects `start` in the pivot, then whatever it lands on, and so on, generation by generation. It is given up
/// when one lands on a wall.
Cluster clusterFrom(const Configuration& configuration, std::size_t start, const Position& pivot,
                    const TieBreaker& tieBreaker = {});

/// Reflects `start` in the plane at this x, with the small spheres that it lands on.
Reflection reflectionFrom(const Configuration& configuration, std::size_t start, double plane,
                          const TieBreaker& tieBreaker = {});

/// The secondary overlaps that a small sphere would have at the new place of a trial. It stands in each pair as the
/// index past the last.
std::vector<Overlap> secondaryOverlapsOf(const Configuration& configuration, const Reflection& reflection,
                                         const Proposal& trial);

} // namespace depletion
