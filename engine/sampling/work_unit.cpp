#include "engine/sampling/work_unit.h"

#include "engine/results/layout.h"
#include "engine/sampling/archive.h"
#include "engine/sampling/pair_ensemble.h"
#include "engine/sampling/stickiness.h"
#include "engine/stats/correlation.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

/// Whatever an estimate feels must be renewed nearly as fast as the subvolume, or its blocks would agree with each
/// other and all be wrong. The paper's subvolume and rate see to that, and so do the tuned sampler's. For others a halo
/// does.
Focus focusOn(const Zone& subvolume, const Settings& settings) {
    const bool onlyTransfers = !settings.system.solvent.ideal() && settings.tuning.sampler == Sampler::paper;
    if (subvolume.capCosine > 0 || (onlyTransfers && settings.tuning.subvolume < paperSubvolume)) {
        return {subvolume, 0.25};
    }
    return {subvolume,
            onlyTransfers && settings.tuning.subvolumeRate > paperSubvolumeRate ? 1 / paperSubvolumeRate : 0};
}

} // namespace

WorkUnit::WorkUnit(const Settings& settings, const UnitKey& key, std::shared_ptr<const WorkUnit> origin)
    : key_(key), origin_(std::move(origin)), filled_(!origin_), trialsPerSweep_(settings.trialsPerSweep()),
      random_({settings.seed, streamKeyOf(key.r), key.part, key.leg == Leg::repulsion ? key.replica : ~key.replica}) {}

void WorkUnit::startFrom(const Settings& settings, const std::function<bool(Point)>& excluded) {
    const Box box = settings.box();
    const Point shift = random_.pointIn(box);
    spheres_.reserve(origin_->spheres_.size());
    for (const Point sphere : origin_->spheres_) {
        if (const Point shifted = box.moved(sphere, shift); !excluded(shifted)) {
            spheres_.push_back(shifted);
        }
    }
}

std::unique_ptr<WorkUnit> WorkUnit::filled(const Settings& settings) const {
    std::unique_ptr<WorkUnit> copy = clone();
    copy->fillOnce(settings);
    return copy;
}

void WorkUnit::fillOnce(const Settings& settings) {
    if (origin_ && !std::exchange(filled_, true)) {
        fill(settings);
    }
}

std::unique_ptr<Fluid> WorkUnit::buildFluid(const Settings& settings) {
    fillOnce(settings);
    return makeFluid(settings.tuning.sampler, settings.box(), solvent(settings), focusOn(subvolume(settings), settings),
                     spheres_);
}

void WorkUnit::startOver() {
    drift_ = {};
    enter(Phase::equilibrating);
    startsOver_ = true;
}

void WorkUnit::stepWith(const Settings& settings, std::unique_ptr<Fluid>& fluid) {
    step(settings, *fluid);
    if (std::exchange(startsOver_, false)) {
        spheres_ = fluid->spheres();
        fluid = buildFluid(settings);
    }
}

void WorkUnit::advance(const Settings& settings, std::int64_t sweeps, const std::function<bool()>& interrupted) {
    auto fluid = buildFluid(settings);
    while (this->sweeps() < sweeps && !idle()) {
        phase_ = std::max(phase_, Phase::equilibrating);
        stepWith(settings, fluid);
        if (interrupted()) {
            break;
        }
    }
    spheres_ = fluid->spheres();
}

void WorkUnit::advanceWatched(const Settings& settings, Watcher& watcher, const std::function<bool()>& interrupted) {
    auto fluid = buildFluid(settings);
    do {
        fluid->setWatcher(watcher);
        phase_ = std::clamp(phase_, Phase::equilibrating, Phase::production);
        stepWith(settings, fluid);
    } while (!interrupted());
    spheres_ = fluid->spheres();
}

Layout WorkUnit::layout(const Settings& /*settings*/) const {
    return {};
}

void WorkUnit::sample(const Settings& settings, Fluid& fluid, Ensemble& ensemble, std::optional<std::int64_t> trials) {
    const bool drifting = !drift_.passed();
    const auto made = static_cast<double>(
        sampleAt(drifting ? 1 : settings.tuning.subvolumeRate, trials.value_or(trialsPerStep()), fluid, ensemble));
    if (drifting) {
        drift_.add(static_cast<double>(fluid.size()),
                   made / std::max(made, fluid.trialsPerTurnover() * stickinessOf(settings.system)));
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

void WorkUnit::write(OutputArchive& archive) const {
    archive(key_.r, key_.part, key_.replica, phase_, stallReason_, trialsPerSweep_, spheres_, random_, moves_);
    drift_.write(archive);
    archive(driftTrials_, trialsBeforePhase_, trace_, filled_, key_.leg);
}

void WorkUnit::read(InputArchive& archive, int format) {
    archive(key_.r, key_.part, key_.replica, phase_, stallReason_, trialsPerSweep_, spheres_, random_, moves_);
    drift_.read(archive, format);
    archive(driftTrials_, trialsBeforePhase_, trace_);
    if (format >= 3) {
        archive(filled_);
    }
    if (format >= 4) {
        archive(key_.leg);
    }
}

UnitsBySeparation::UnitsBySeparation(const Units& units, std::optional<Leg> leg) {
    for (const auto& unit : units) {
        if (!leg || unit->key().leg == leg) {
            groups_[unit->key().r].push_back(unit);
        }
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
