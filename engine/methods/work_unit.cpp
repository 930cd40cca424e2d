#include "engine/methods/work_unit.h"

#include "engine/methods/archive.h"
#include "engine/methods/geometry.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// A step is about a sweep, but long enough to pay for its bookkeeping and short enough to keep a run responsive.
std::int64_t trialsPerStep(std::int64_t trialsPerSweep) {
    return std::clamp<std::int64_t>(trialsPerSweep, 256, 4096);
}

std::int64_t streamOf(double r) {
    return r == farApart ? -1 : std::llround(r * 1e12);
}

} // namespace

WorkUnit::WorkUnit(const Settings& settings, const UnitKey& key)
    : key_(key), trialsPerSweep_(settings.trialsPerSweep()),
      random_({settings.seed, streamOf(key.r), key.stage, key.replica}) {}

void WorkUnit::startFrom(const Settings& settings, const std::vector<Point>& spheres, const Zone& excluded) {
    const Box box = boxOf(settings);
    const Point shift = random_.pointIn(box);
    spheres_.reserve(spheres.size());
    for (const Point sphere : spheres) {
        if (const Point shifted = box.moved(sphere, shift); !excluded.contains(box, shifted)) {
            spheres_.push_back(shifted);
        }
    }
}

void WorkUnit::advance(const Settings& settings, std::int64_t sweeps, const std::function<bool()>& interrupted) {
    const auto fluid = makeFluid(settings.sampler, boxOf(settings), settings.mixture, subvolume(settings), spheres_);
    while (this->sweeps() < sweeps && !idle()) {
        phase_ = std::max(phase_, Phase::equilibrating);
        step(settings, *fluid);
        if (interrupted()) {
            break;
        }
    }
    spheres_ = fluid->spheres();
}

void WorkUnit::sample(const Settings& settings, Fluid& fluid, Ensemble& ensemble) {
    const bool equilibrating = phase_ == Phase::equilibrating;
    const std::int64_t before = moves_.trials();
    fluid.sample(trialsPerStep(trialsPerSweep_), equilibrating ? 1 : settings.subvolumeRate, ensemble, random_, moves_);
    if (equilibrating) {
        const auto trials = static_cast<double>(moves_.trials() - before);
        drift_.add(static_cast<double>(fluid.size()), trials / std::max(trials, fluid.trialsPerTurnover()));
    }
}

void WorkUnit::stall(std::string reason) {
    phase_ = Phase::stalled;
    stallReason_ = std::move(reason);
}

void WorkUnit::record(double value) {
    trace_.add(static_cast<double>(moves_.trials()) / static_cast<double>(trialsPerSweep_), value);
}

Series WorkUnit::recorded() const {
    Series series{.label = describeSeparation(key_.r), .r = key_.r};
    for (const auto& [time, value] : trace_.samples()) {
        series.x.push_back(time);
        series.y.push_back(value);
    }
    return series;
}

template <class Self, class Archive>
void WorkUnit::transfer(Self& self, Archive& archive) {
    archive(self.key_, self.phase_, self.stallReason_, self.trialsPerSweep_, self.spheres_, self.random_, self.moves_,
            self.drift_, self.trace_);
}

void WorkUnit::write(OutputArchive& archive) const {
    transfer(*this, archive);
}

void WorkUnit::read(InputArchive& archive) {
    transfer(*this, archive);
}

} // namespace depletion
