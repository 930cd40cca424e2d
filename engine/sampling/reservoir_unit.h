#pragma once

#include "engine/sampling/work_unit.h"

namespace depletion {

/// The set-up of a method that needs nothing but a box of equilibrated small spheres to start from.
class ReservoirUnit final : public WorkUnit {
public:
    ReservoirUnit() = default;
    explicit ReservoirUnit(const Settings& settings) : WorkUnit(settings, {.part = UnitKey::setUp}) {}

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<ReservoirUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries(const Settings& settings) const override;

private:
    Zone subvolume(const Settings& /*settings*/) const override { return {}; }
    void step(const Settings& settings, Fluid& fluid) override;
};

/// The set-up that consists of one.
inline Units reservoirSetUp(const Settings& settings) {
    return {std::make_shared<ReservoirUnit>(settings)};
}

/// Axes for N against time.
Chart populationTimeSeries();

} // namespace depletion
