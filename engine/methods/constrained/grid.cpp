#include "engine/methods/constrained/grid.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Below this (kT) the few overlaps with A that make up an ideal depletant's W would take too long to see.
constexpr double negligible = 1e-4;

} // namespace

StepGrid::StepGrid(const Settings& settings)
    : mixture_(settings.mixture), step_(settings.gridStep), farGap_(settings.farGap) {
    for (double r : settings.separations) {
        while (!negligibleFrom(r) && !steps_.contains(r)) {
            // A much shorter step would hardly ever sweep a sphere.
            const double next = latticePoint(static_cast<std::int64_t>(mixture_.gap(r) / step_ + 1.25));
            steps_[r] = next;
            r = next;
        }
    }
}

double StepGrid::latticePoint(std::int64_t index) const {
    // Rounded as the items of a range are, so that a separation which lies on the lattice is equal to it.
    return std::round((1 + static_cast<double>(index) * step_ * mixture_.q) * 1e12) / 1e12;
}

bool StepGrid::negligibleFrom(double r) const {
    const double gap = mixture_.gap(r);
    return gap > farGap_ - 1e-9 || mixture_.tail(gap) < negligible;
}

double StepGrid::cutOff(double r) const {
    for (auto step = steps_.find(r); step != steps_.end(); step = steps_.find(r)) {
        r = step->second;
    }
    return mixture_.tail(mixture_.gap(r));
}

} // namespace depletion
