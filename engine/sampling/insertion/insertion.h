#pragma once

// The insertion route, which methods I–III share: section III A of the paper. Each measures the probability p that a
// probe fits, at every separation and far apart, and W(r) = ln p(∞) − ln p(r) is its equation 5.

#include "engine/sampling/cost.h"
#include "engine/sampling/work.h"

#include <functional>

namespace depletion {

/// ln p(N_o = 0) and the diagnostics, from the production units of one leg at one separation.
using Insertion = PointEstimate (*)(double r, const Units& units);

/// The same from the units of both legs.
PointEstimate ofBothLegs(double r, const Units& units, Insertion insertion);

/// W = ln p(∞) − ln p(r). Until there are production units, all that is known is what the `pilot` has found.
Estimates insertionEstimates(const Settings& settings, const Work& work, const PointEstimate& pilot,
                             Insertion insertion);
/// All points share ln p(∞), and nothing else.
std::vector<double> insertionCovariance(const Settings& settings, const Work& work, const Estimates& estimates,
                                        std::span<const PointEstimate> points);
std::vector<bool> insertionsConverged(const Settings& settings, const Work& work, const Estimates& estimates);

/// Calls `make` with each separation, replica and leg.
void forEachReplica(const Settings& settings, const std::function<void(UnitKey)>& make);
/// The separations, and then far apart.
std::vector<double> everySeparation(const Settings& settings);

double insertionShare(const Settings& settings, const UnitKey& key);
/// For a method whose ln p costs `relativeVariance` times method III's, with `stages` units for each replica.
Cost insertionCost(const Settings& settings, double relativeVariance, int stages);

Scene probePreview(const Settings& settings, std::vector<Point> spheres, double r);

} // namespace depletion
