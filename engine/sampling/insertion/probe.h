#pragma once

#include "engine/model/arrangement.h"
#include "engine/sampling/work_unit.h"

#include <span>

namespace depletion {

/// A, and a probe in B's place. The probe is a ghost, so only A excludes a small sphere.
struct ProbeGeometry {
    /// At the key's separation, for its leg.
    ProbeGeometry(const Settings& settings, const UnitKey& key);

    bool excludes(Point sphere) const { return pair.hitsA(sphere); }
    bool hitsA(const Trial& trial) const { return trial.added && excludes(*trial.added); }
    bool overlaps(Point sphere) const { return probe.counts(pair.box(), sphere); }

    int overlapChange(const Trial& trial) const {
        return trial.changeOf([this](Point sphere) { return overlaps(sphere) ? 1 : 0; });
    }
    /// With A's coating and the probe's attraction, kT.
    double energyChange(const Trial& trial) const;

    /// Both without the factor for the change of N_o. The first is of a trial that does not hit A.
    double ratio(const Trial& trial) const {
        return pair.coated() ? trial.ratioWith(energyChange(trial)) : trial.ratio;
    }
    Bias bias(const Trial& trial, int overlapCount) const {
        return hitsA(trial) ? Bias{0, overlapCount}
                            : Bias{1, overlapCount, overlapChange(trial)}.costing(energyChange(trial));
    }

    Layout layout(int overlapCount) const;
    /// N_o, counted from scratch.
    int countOverlaps(std::span<const Point> spheres) const;

    Arrangement pair;
    Ghost probe;
    /// Around the probe's surface, or the whole ball for a sphere; clipped to the box.
    Zone subvolume;
};

/// The second only if the coating attracts.
std::vector<Leg> legsOf(const System& system);
/// ⟨N_o⟩ of a lone probe in an ideal gas of the same density.
double meanCount(const Settings& settings, Leg leg);

/// The probe of this unit, with the spheres that overlap it marked, and A if there is one.
Scene probeScene(const Settings& settings, const UnitKey& key, std::span<const Point> spheres, int overlapCount);

} // namespace depletion
