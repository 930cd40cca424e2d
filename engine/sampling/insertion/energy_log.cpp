#include "engine/sampling/insertion/energy_log.h"

#include "engine/sampling/archive.h"
#include "engine/sampling/insertion/insertion.h"

#include <cmath>

namespace depletion {
namespace {

/// In kT. No two multiples of a square well's ε share a bin.
double energyBinOf(const Potential& coating) {
    double largest = 0.01;
    for (const double mayer : coating.mayerSlices()) {
        largest = std::max(largest, std::abs(std::log1p(std::max(mayer, -0.9997))));
    }
    return largest / 4;
}

} // namespace

void EnergyLog::logEnergy(const Settings& settings, const WorkUnit& unit, const Fluid& fluid, double weight) {
    if (!settings.system.coated()) {
        return;
    }
    const ProbeGeometry geometry(settings, unit.key());
    const Ghost& probe = geometry.probe;
    double energy = 0;
    for (const Point sphere : fluid.spheresIn({probe.core.centre, probe.body.reach(), probe.body.felt()})) {
        energy += std::round(probe.coatingEnergy(geometry.pair.box(), sphere) / energyUnit) * energyUnit;
    }
    energies_.add(static_cast<double>(unit.moves().trials()) / static_cast<double>(settings.trialsPerSweep()), energy);
    if (weight > 0 && unit.phase() == Phase::production) {
        bins_[static_cast<int>(std::lround(energy / energyBinOf(settings.system.coating)))] += weight;
    }
}

void EnergyLog::addCharts(std::vector<Chart>& charts, const Settings& settings, const Work& work, double shown) {
    if (!settings.system.coated()) {
        return;
    }
    const UnitsBySeparation units(work.current());
    Chart& history = charts.emplace_back(timeSeriesOf("Overlap energy", "U / kT"));
    if (const Units& own = units.at(shown); !own.empty()) {
        Series& series = history.series.emplace_back(Series{.label = describeSeparation(shown), .r = shown});
        for (const auto& [time, energy] : unitsAs<EnergyLog>(own).front()->energies_.samples()) {
            series.x.push_back(time);
            series.y.push_back(energy);
        }
    }

    Chart& unfolded = charts.emplace_back(Chart{"Unfolded overlap energy", "U / kT", "ln p(U)"});
    const double width = energyBinOf(settings.system.coating);
    for (const double r : everySeparation(settings)) {
        std::map<int, double> bins;
        double total = 0;
        for (const EnergyLog* log : unitsAs<EnergyLog>(units.at(r))) {
            for (const auto& [bin, weight] : log->bins_) {
                bins[bin] += weight;
                total += weight;
            }
        }
        Series series{.label = describeSeparation(r), .r = r};
        for (const auto& [bin, weight] : bins) {
            series.x.push_back(bin * width);
            series.y.push_back(std::log(weight / total));
        }
        unfolded.series.insert(unfolded.series.end(), bins.empty() ? 0 : 1, series);
    }
}

void EnergyLog::writeLog(OutputArchive& archive) const {
    archive(energies_, bins_);
}

void EnergyLog::readLog(InputArchive& archive, int format) {
    if (format >= 4) {
        archive(energies_, bins_);
    }
}

} // namespace depletion
