#pragma once

#include "engine/model/settings.h"

#include <map>

namespace depletion {

/// In σs. A step of this length has most of the secondary overlaps of any longer one.
inline constexpr double shortStep = 0.5;

/// The steps by which method V gets from each separation to the far end, where W is taken to be 0. They follow a
/// lattice of `gridStep` from contact. A separation off the lattice has one step of its own to join it, so adding one
/// changes no other. With a `gridStep` beyond the far end, each gets there in one step.
class StepGrid {
public:
    explicit StepGrid(const Settings& settings);

    /// From inner end to outer end, σb. Steps whose effect is known to be negligible are left out.
    const std::map<double, double>& steps() const { return steps_; }

    /// How many lead from `r` to the far end.
    int countFrom(double r) const;
    /// The largest |W| (kT) where the steps from `r` end: at r itself if there are none.
    double cutOff(double r) const;
    /// Where the steps from two separations meet or, if they never do, where those from one of them end.
    double junction(double first, double second) const;

private:
    bool negligibleFrom(double r) const;

    System system_;
    double step_;
    double farGap_;
    std::map<double, double> steps_;
};

} // namespace depletion
