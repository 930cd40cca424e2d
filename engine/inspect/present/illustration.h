#pragma once

// Turns an analysis into a scene.

#include "engine/inspect/geometry/analysis.h"
#include "engine/results/chart.h"
#include "engine/results/scene.h"

namespace depletion {

struct Layers {
    bool walls = true;
    bool exclusion = false;
    bool subvolume = false;
    bool cells = false;
    bool images = false;
    bool faded = true;
    bool onlyHighlighted = false;
};

/// How far a move has been built, from 0 to `lastFrame`.
struct Scrub {
    int frame = 0;
    /// Of a cluster; otherwise it grows sphere by sphere.
    bool byGeneration = false;
};

/// Where a member of a cluster stands at a frame. It is `current` when it has just landed, but for the very last.
enum class Membership { outside, waiting, current, reflected };
Membership membershipOf(const Cluster& cluster, std::size_t member, const Scrub& scrub);

/// 0 if there is nothing to build.
int lastFrame(const Analysis& analysis, bool byGeneration);

struct Illustration {
    Scene scene;
    /// What this frame of the move shows. Empty if there is nothing to build.
    std::string narration{};
    /// Where it happens.
    std::optional<Position> focus{};
};

/// From where to look at a point of the picture: across the plane that it shares with the centres of A and B, so that
/// its distances from both are true. A cluster is seen across the plane of A, the seed and the pivot.
Position directionToSee(const Analysis& analysis, const Position& point);

inline Scene::Vector drawn(const Position& position) {
    return {static_cast<float>(position[0]), static_cast<float>(position[1]), static_cast<float>(position[2])};
}

Illustration illustrate(const Analysis& analysis, const Layers& layers, const Scrub& scrub);

/// The spheres that have joined and those that still wait, against those that have been reflected.
Chart growthOf(const Analysis& analysis, const Scrub& scrub);

} // namespace depletion
