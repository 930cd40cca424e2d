#pragma once

#include "engine/sampling/insertion/energy_log.h"
#include "engine/sampling/weighted_unit.h"

namespace depletion {

/// Measures p(N_o) at one separation, under weights that flatten it between its peak and N_o = 0. Method III consists
/// of these, and one of them is the pilot of methods I and II too.
class UmbrellaUnit final : public WeightedUnit, public EnergyLog {
public:
    UmbrellaUnit() = default;
    /// The pilot: a lone probe that starts from an empty box and, if `weighted`, from the weights of an ideal gas.
    UmbrellaUnit(const Settings& settings, Leg leg, bool weighted);
    /// Starts from the finished set-up: the fluid of its first pilot, and the weights of the one of its leg.
    UmbrellaUnit(const Settings& settings, const UnitKey& key, const Units& setUp);

    /// ln p(N_o) as the pilot has found it.
    LogDistribution overlaps() const { return walk().tuning().distribution(walk().top()); }

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<UmbrellaUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries(const Settings& settings) const override;
    Layout layout(const Settings& settings) const override;
    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive, int format) override;

private:
    Zone subvolume(const Settings& settings) const override;
    void fill(const Settings& settings) override;
    void step(const Settings& settings, Fluid& fluid) override;
    void begin(const Settings& settings) override;

    Guess firstGuess_ = Guess::none;
    std::vector<double> reusedRatios_; ///< the pilot's ln[p(n + 1)/p(n)]
};

const UmbrellaUnit& pilotOf(const Units& setUp, Leg leg);

/// Axes for N_o against time.
Chart overlapTimeSeries();

} // namespace depletion
