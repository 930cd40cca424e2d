#pragma once

#include "engine/fluid/ensemble.h"
#include "engine/model/arrangement.h"
#include "engine/results/layout.h"
#include "engine/results/scene.h"

#include <span>

namespace depletion {

/// A, and a probe in B's place. The probe is a ghost, so only A excludes a small sphere.
struct ProbeGeometry {
    ProbeGeometry(const Settings& settings, double r);

    bool excludes(Point sphere) const { return pair.hitsA(sphere); }
    bool hitsA(const Trial& trial) const { return trial.added && excludes(*trial.added); }
    bool overlaps(Point sphere) const { return overlapZone.contains(pair.box(), sphere); }

    int overlapChange(const Trial& trial) const {
        return (trial.added && overlaps(*trial.added) ? 1 : 0) - (trial.removed && overlaps(*trial.removed) ? 1 : 0);
    }

    /// Without the factor for the change of N_o.
    Bias bias(const Trial& trial, int overlapCount) const {
        return hitsA(trial) ? Bias{0, overlapCount} : Bias{1, overlapCount, overlapChange(trial)};
    }

    Layout layout(int overlapCount) const;
    /// N_o, counted from scratch.
    int countOverlaps(std::span<const Point> spheres) const;

    Arrangement pair;
    Zone overlapZone;
    /// Around the probe's surface, or the whole ball for a sphere; clipped to the box.
    Zone subvolume;
};

/// The probe at `r`, with the spheres that overlap it marked, and A if there is one.
Scene probeScene(const Settings& settings, double r, std::span<const Point> spheres, int overlapCount);

} // namespace depletion
