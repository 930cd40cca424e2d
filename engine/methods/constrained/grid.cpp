#include "engine/methods/constrained/grid.h"

#include <cmath>

namespace depletion {
namespace {

/// Below this (kT) the few overlaps with A that make up an ideal depletant's W would take too long to see.
constexpr double negligibleTail = 1e-4;

} // namespace

StepGrid::StepGrid(const Settings& settings)
    : system_(settings.system), step_(settings.tuning.gridStep), farGap_(settings.tuning.farGap) {
    for (double r : settings.separations) {
        while (!negligibleFrom(r) && !steps_.contains(r)) {
            // A much shorter step would hardly ever sweep a sphere. A long one need not pass the far end.
            const double gap = system_.gap(r);
            const double onLattice = std::trunc(gap / step_ + 1.25) * step_;
            const double next = system_.gridSeparation(
                step_ > shortStep ? std::min(onLattice, std::max(farGap_, gap + shortStep / 4)) : onLattice);
            steps_[r] = next;
            r = next;
        }
    }
}

bool StepGrid::negligibleFrom(double r) const {
    const double gap = system_.gap(r);
    return gap > farGap_ - 1e-9 || system_.tail(gap) < negligibleTail;
}

double StepGrid::junction(double first, double second) const {
    while (first != second && steps_.contains(std::min(first, second))) {
        double& nearer = first < second ? first : second;
        nearer = steps_.at(nearer);
    }
    return std::min(first, second);
}

int StepGrid::countFrom(double r) const {
    int count = 0;
    for (auto step = steps_.find(r); step != steps_.end(); step = steps_.find(step->second)) {
        ++count;
    }
    return count;
}

double StepGrid::cutOff(double r) const {
    for (auto step = steps_.find(r); step != steps_.end(); step = steps_.find(r)) {
        r = step->second;
    }
    return system_.tail(system_.gap(r));
}

} // namespace depletion
