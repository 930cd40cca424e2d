#pragma once

#include "engine/fluid/fluid.h"
#include "engine/playground/controls.h"
#include "engine/playground/density_map.h"
#include "engine/playground/wandering.h"
#include "engine/stats/drift_test.h"

namespace depletion {

/// The playground at one moment. Every average is over equilibrium states since the last change.
struct PlaygroundView {
    PlaygroundControls controls{};
    double r = 1; ///< where B is now, σb
    /// Until then nothing is counted.
    bool settled = false;
    Scene scene{};
    std::size_t spheres = 0; ///< in the whole box

    /// On B while it is held, kT/σs, positive away from A. Before the fluid has settled it is a rough value from the
    /// latest hits, which is then forgotten.
    Estimate force{};
    std::int64_t samples = 0; ///< in the density map and the profile
    Series profile{};

    /// Of a released B.
    Wandering wandering{};
};

/// A and B, whose separation and whose fluid may be changed at any moment, while the fluid keeps running. It
/// uses the samplers, the event chains and the cluster moves of the methods.
class Playground {
public:
    Playground(const PlaygroundControls& controls, std::int64_t seed);

    /// Removes the spheres that no longer fit, and starts every average afresh, unless only the display has changed.
    /// r is brought within its range.
    void set(PlaygroundControls controls);
    /// About a millisecond of sampling; more for a small q. A released B makes this many cluster moves in it.
    void step(int clusterMoves);

    /// As many cluster moves as cost a few times the rest of a step.
    int briskMoves() const;

    bool settled() const { return settled_; }
    PlaygroundView view() const;

    const Box& box() const { return pair_.box(); }
    const std::vector<Point>& spheres() const { return spheres_; }
    /// A is at the origin.
    const Arrangement& pair() const { return pair_; }

private:
    /// Sums over steps.
    struct ForceTally {
        double steps = 0;
        double force = 0;
        double stepsWithHits = 0;

        ForceTally& operator+=(const ForceTally& other) {
            return *this = {steps + other.steps, force + other.force, stepsWithHits + other.stepsWithHits};
        }
    };

    void carryFluidOver(const Box& oldBox, const System& oldSystem);
    void restart();
    /// Each returns how many times it has replaced the spheres that matter.
    double stepHeld();
    double stepReleased(int clusterMoves);
    void testForDrift(double turnovers);
    Estimate force() const;

    PlaygroundControls controls_;
    Settings settings_;
    Arrangement pair_;
    std::vector<Point> spheres_;
    Random random_;

    DriftTest drift_;
    double turnovers_ = 0;  ///< since the last change, or since it settled
    double driftEnded_ = 0; ///< turnovers
    bool settled_ = false;

    ForceTally recent_;
    Blocks<ForceTally> forces_;
    std::optional<DensityMap> map_; ///< from the first `set` on
    double nextSample_ = 0;         ///< turnovers
    Wandering wandering_;
};

} // namespace depletion
