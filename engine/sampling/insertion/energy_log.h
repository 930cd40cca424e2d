#pragma once

#include "engine/sampling/insertion/probe.h"
#include "engine/sampling/work.h"

#include <map>

namespace depletion {

/// What a unit keeps of the overlap energy of a coated probe. It is only shown: W rests on the counts.
class EnergyLog {
public:
    /// Adds its time series at the separation `shown`, and its distribution at every one. Without a coating, nothing.
    static void addCharts(std::vector<Chart>& charts, const Settings& settings, const Work& work, double shown);

protected:
    /// After a step of the `unit`. `weight` is what the state counts for with the bias unfolded, and may be 0.
    void logEnergy(const Settings& settings, const WorkUnit& unit, const Fluid& fluid, double weight);

    void writeLog(OutputArchive& archive) const;
    void readLog(InputArchive& archive, int format);

private:
    Trace energies_;
    std::map<int, double> bins_;
};

/// A method's distributions, and then those charts.
template <std::vector<Chart> (*distributions)(const Settings&, const Work&, double)>
std::vector<Chart> withEnergy(const Settings& settings, const Work& work, double shown) {
    std::vector<Chart> charts = distributions(settings, work, shown);
    EnergyLog::addCharts(charts, settings, work, shown);
    return charts;
}

} // namespace depletion
