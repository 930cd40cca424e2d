#include "engine/sampling/reservoir_unit.h"

#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/scenes.h"

namespace depletion {

void ReservoirUnit::step(const Settings& settings, Fluid& fluid) {
    Reservoir reservoir;
    sample(settings, fluid, reservoir);
    record(static_cast<double>(fluid.size()));
    if (drift().passed()) {
        enter(Phase::production);
    }
}

Scene ReservoirUnit::scene(const Settings& settings) const {
    return fluidScene(settings, spheres());
}

Chart ReservoirUnit::timeSeries(const Settings& /*settings*/) const {
    Chart chart = populationTimeSeries();
    chart.series.push_back(recorded());
    chart.series.back().label.clear();
    return chart;
}

Chart populationTimeSeries() {
    return timeSeriesOf("Spheres in the box", "N");
}

} // namespace depletion
