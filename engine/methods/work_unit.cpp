#include "engine/methods/work_unit.h"

#include "engine/methods/archive.h"
#include "engine/methods/geometry.h"
#include "engine/methods/layout.h"
#include "engine/stats/correlation.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

std::int64_t streamOf(double r) {
    return r == farApart ? -1 : std::llround(r * 1e12);
}

} // namespace

WorkUnit::WorkUnit(const Settings& settings, const UnitKey& key)
    : key_(key), trialsPerSweep_(settings.trialsPerSweep()),
      random_({settings.seed, streamOf(key.r), key.stage, key.replica}) {}

void WorkUnit::startFrom(const Settings& settings, const std::vector<Point>& spheres,
                         const std::function<bool(Point)>& excluded) {
    const Box box = boxOf(settings);
    const Point shift = random_.pointIn(box);
    spheres_.reserve(spheres.size());
    for (const Point sphere : spheres) {
        if (const Point shifted = box.moved(sphere, shift); !excluded(shifted)) {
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

void WorkUnit::advanceWatched(const Settings& settings, Watcher& watcher, const std::function<bool()>& interrupted) {
    const auto fluid = makeFluid(settings.sampler, boxOf(settings), settings.mixture, subvolume(settings), spheres_);
    fluid->setWatcher(watcher);
    do {
        phase_ = std::clamp(phase_, Phase::equilibrating, Phase::production);
        step(settings, *fluid);
    } while (!interrupted());
    spheres_ = fluid->spheres();
}

Layout WorkUnit::layout(const Settings& /*settings*/) const {
    return {};
}

void WorkUnit::sample(const Settings& settings, Fluid& fluid, Ensemble& ensemble, std::optional<std::int64_t> trials) {
    const bool drifting = !drift_.passed();
    const auto made = static_cast<double>(
        sampleAt(drifting ? 1 : settings.subvolumeRate, trials.value_or(trialsPerStep()), fluid, ensemble));
    if (drifting) {
        drift_.add(static_cast<double>(fluid.size()), made / std::max(made, fluid.trialsPerTurnover()));
        driftTrials_ = moves_.trials();
    }
}

std::int64_t WorkUnit::sampleAt(double rate, std::int64_t trials, Fluid& fluid, Ensemble& ensemble) {
    const std::int64_t before = moves_.trials();
    fluid.sample(trials, rate, ensemble, random_, moves_);
    return moves_.trials() - before;
}

std::optional<double> WorkUnit::correlationTime() const {
    const std::optional<double> share = relativeCorrelationTime(histograms());
    return share ? std::optional(*share * sweepsInPhase()) : std::nullopt;
}

double WorkUnit::sweepsInPhase() const {
    return static_cast<double>(moves_.trials() - trialsBeforePhase_) / static_cast<double>(trialsPerSweep_);
}

void WorkUnit::enter(Phase phase) {
    phase_ = phase;
    trialsBeforePhase_ = moves_.trials();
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
            self.drift_, self.driftTrials_, self.trialsBeforePhase_, self.trace_);
}

void WorkUnit::write(OutputArchive& archive) const {
    transfer(*this, archive);
}

void WorkUnit::read(InputArchive& archive) {
    transfer(*this, archive);
}

UnitsBySeparation::UnitsBySeparation(const Units& units) {
    for (const auto& unit : units) {
        groups_[unit->key().r].push_back(unit);
    }
}

const Units& UnitsBySeparation::at(double r) const {
    static const Units none;
    const auto found = groups_.find(r);
    return found == groups_.end() ? none : found->second;
}

Chart timeSeriesOf(std::string title, std::string quantity) {
    return {.title = std::move(title), .xLabel = "sweeps", .yLabel = std::move(quantity), .isTimeSeries = true};
}

} // namespace depletion
