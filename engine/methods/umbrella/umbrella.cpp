#include "engine/methods/umbrella/umbrella.h"

#include "engine/methods/insertion/insertion_method.h"

namespace depletion {
namespace {

class Umbrella final : public InsertionMethod {
public:
    Units setUpUnits(const Settings& settings) const override {
        return {std::make_shared<UmbrellaUnit>(settings, settings.weights)};
    }

    Units productionUnits(const Settings& settings, const Units& setUp) const override {
        Units units;
        forEachReplica(settings, [&](double r, int replica) {
            units.push_back(std::make_shared<UmbrellaUnit>(settings, UnitKey{r, 0, replica}, pilotOf(setUp)));
        });
        return units;
    }

    std::unique_ptr<WorkUnit> blankUnit(bool /*setUp*/) const override { return std::make_unique<UmbrellaUnit>(); }

    std::vector<Chart> distributions(const Settings& settings, const Work& work, double /*shown*/) const override {
        return {unfoldedOverlaps(settings, work.current())};
    }

    Chart emptyTimeSeries() const override { return overlapTimeSeries(); }
    Cost cost(const Settings& settings) const override { return insertionCost(settings, 1, 1); }

private:
    Phase pilotPhase() const override { return Phase::weights; }
    PointEstimate insertion(double r, const Units& units) const override { return umbrellaInsertion(r, units); }
};

} // namespace

const Method& umbrellaMethod() {
    static const Umbrella method;
    return method;
}

} // namespace depletion
