#pragma once

#include "engine/sampling/insertion/probe.h"
#include "engine/sampling/scenes.h"
#include "engine/sampling/work_unit.h"

namespace depletion::testing {

/// A lone shell probe in the fluid, with a mistake planted in its count of N_o.
class FaultyUnit final : public WorkUnit {
public:
    enum class Mistake {
        noInnerWall,
        /// After `lapse` changes of N_o, one is left out of the tally.
        skippedChange,
    };
    static constexpr int lapse = 3000;

    FaultyUnit(const Settings& settings, Mistake mistake)
        : WorkUnit(settings, {.part = UnitKey::setUp}), tally_(settings, mistake) {}

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<FaultyUnit>(*this); }
    Scene scene(const Settings& settings) const override { return fluidScene(settings, spheres()); }
    Chart timeSeries(const Settings& /*settings*/) const override { return {}; }
    Layout layout(const Settings& /*settings*/) const override { return tally_.geometry.layout(tally_.count); }
    Zone subvolume(const Settings& /*settings*/) const override { return tally_.geometry.subvolume; }

private:
    struct Tally final : Ensemble {
        Tally(const Settings& settings, Mistake mistake)
            : geometry(settings, {}), changesLeft(mistake == Mistake::skippedChange ? lapse : -1) {
            geometry.probe.core.inner *= mistake == Mistake::noInnerWall ? 0 : 1;
        }

        Bias bias(const Trial& trial) const override {
            Bias bias = geometry.bias(trial, count);
            bias.overlapChange *= changesLeft == 0 ? 0 : 1;
            return bias;
        }
        bool accept(const Trial& trial, Random& random) override {
            const bool accepted = random.chance(trial.ratio);
            if (accepted && geometry.overlapChange(trial) != 0) {
                count += bias(trial).overlapChange;
                --changesLeft;
            }
            return accepted;
        }

        ProbeGeometry geometry;
        int changesLeft;
        int count = 0;
    };

    void step(const Settings& settings, Fluid& fluid) override { sample(settings, fluid, tally_); }

    Tally tally_;
};

} // namespace depletion::testing
