#pragma once

#include "engine/methods/insertion/umbrella_unit.h"
#include "engine/methods/method.h"

#include <functional>

namespace depletion {

/// What methods I–III share. Each measures the probability p that a probe fits, at every separation and far apart,
/// and W(r) = ln p(∞) − ln p(r). All points share ln p(∞), so their errors are correlated.
class InsertionMethod : public Method {
public:
    Units setUpUnits(const Settings& settings) const override;
    Estimates estimate(const Settings& settings, const Work& work) const override;
    std::vector<bool> converged(const Settings& settings, const Work& work, const Estimates& estimates) const override;
    Scene previewScene(const Settings& settings, std::vector<Point> spheres, double r) const override;
    double share(const Settings& settings, const UnitKey& key) const override;

protected:
    /// ln p and the diagnostics, from the production units at one separation.
    virtual PointEstimate insertion(double r, const Units& units) const = 0;

    /// What the pilot's walk is for.
    virtual Phase pilotPhase() const { return Phase::stages; }

    static std::shared_ptr<const UmbrellaUnit> pilotOf(const Units& setUp);
    /// Calls `make` with each separation and replica.
    static void forEachReplica(const Settings& settings, const std::function<void(double r, int replica)>& make);
    /// The separations, and then far apart.
    static std::vector<double> everySeparation(const Settings& settings);

    /// For a method whose ln p costs `relativeVariance` times method III's, with `stages` units for each replica.
    static Cost insertionCost(const Settings& settings, double relativeVariance, int stages);

    /// Method III's ln p and its plot, which also serve while the pilot runs.
    static PointEstimate umbrellaInsertion(double r, const Units& units);
    static Chart unfoldedOverlaps(const Settings& settings, const Units& units);
};

} // namespace depletion
