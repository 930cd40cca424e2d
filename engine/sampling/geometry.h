#pragma once

#include "engine/fluid/ensemble.h"
#include "engine/model/box.h"
#include "engine/model/settings.h"
#include "engine/results/layout.h"

#include <span>

namespace depletion {

Box boxOf(const Settings& settings);

/// The big sphere A at the origin, and the probe on the x axis at `r` (σb). If r is `farApart` there is no A.
struct ProbeGeometry {
    ProbeGeometry(const Settings& settings, double r);

    /// Only A excludes a sphere, since the probe is a ghost.
    bool excludes(Point sphere) const { return excludedByA.contains(box, sphere); }
    bool hitsA(const Trial& trial) const { return trial.added && excludes(*trial.added); }
    int overlapChange(const Trial& trial) const {
        const auto overlaps = [this](const std::optional<Point>& p) {
            return p && overlapZone.contains(box, *p) ? 1 : 0;
        };
        return overlaps(trial.added) - overlaps(trial.removed);
    }

    /// Without the factor for the change of N_o.
    Bias bias(const Trial& trial, int overlapCount) const {
        return hitsA(trial) ? Bias{0, overlapCount} : Bias{1, overlapCount, overlapChange(trial)};
    }
    Layout layout(int overlapCount) const;

    /// N_o, counted from scratch.
    int countOverlaps(std::span<const Point> spheres) const;

    Box box;
    Zone excludedByA; ///< empty if there is no A
    Zone overlapZone;
    /// Around the probe's surface, or the whole ball for a sphere; clipped to the box.
    Zone subvolume;
};

/// The small spheres avoid two hard big ones.
class PairEnsemble final : public Ensemble {
public:
    PairEnsemble(const Box& box, double radius, Point a, Point b) : box_(box), a_{a, 0, radius}, b_{b, 0, radius} {}
    /// A at the origin, and B on the x axis at `r` (σb).
    PairEnsemble(const Settings& settings, double r)
        : PairEnsemble(boxOf(settings), settings.mixture.exclusionRadius(), {},
                       {toTicks(r / settings.mixture.q), 0, 0}) {}

    bool excludes(Point sphere) const { return a_.contains(box_, sphere) || b_.contains(box_, sphere); }
    bool accept(const Trial& trial, Random& random) override {
        return !(trial.added && excludes(*trial.added)) && random.chance(trial.ratio);
    }
    Bias bias(const Trial& trial) const override { return {trial.added && excludes(*trial.added) ? 0.0 : 1.0}; }
    std::vector<Point> centres() const { return {a_.centre, b_.centre}; }

private:
    Box box_;
    Zone a_;
    Zone b_;
};

} // namespace depletion
