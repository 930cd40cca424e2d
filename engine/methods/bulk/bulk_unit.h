#pragma once

#include "engine/methods/bulk/structure.h"
#include "engine/sampling/work_unit.h"
#include "engine/stats/blocks.h"

namespace depletion {

/// The virial of soft spheres costs about as much as a turnover.
inline double turnoversPerSample(const Solvent& solvent) {
    return solvent.soft() ? 2 : 0.5;
}

/// Simulates the small spheres alone. Among soft ones every other replica starts dense, and the rest empty.
class BulkUnit final : public WorkUnit {
public:
    struct Sums {
        double samples = 0;
        double density = 0;
        double pressure = 0;

        Sums& operator+=(const Sums& other) {
            return *this = {samples + other.samples, density + other.density, pressure + other.pressure};
        }
        template <class Archive>
        void serialize(Archive& archive) {
            archive(samples, density, pressure);
        }
    };

    BulkUnit() = default;
    BulkUnit(const Settings& settings, int replica);

    std::unique_ptr<WorkUnit> clone() const override { return std::make_unique<BulkUnit>(*this); }
    Scene scene(const Settings& settings) const override;
    Chart timeSeries(const Settings& settings) const override;
    void write(OutputArchive& archive) const override;
    void read(InputArchive& archive, int format) override;

    bool startedDense() const { return key().replica % 2 == 1; }
    const Blocks<Sums>& blocks() const { return blocks_; }
    /// Both of soft spheres only.
    const PairCorrelation& pairs() const { return pairs_; }
    double squaredDensities() const { return squaredDensities_; }

private:
    Solvent solvent(const Settings& settings) const override;
    Zone subvolume(const Settings& /*settings*/) const override { return {}; }
    void step(const Settings& settings, Fluid& fluid) override;
    /// Soft spheres may end up far from what was expected, and may condense or boil at any time.
    void followDensity(const Settings& settings, const Fluid& fluid);
    void measure(const Settings& settings, const Fluid& fluid);

    Blocks<Sums> blocks_;
    std::int64_t nextSample_ = 0; ///< trial
    double tunedEta_ = 0;
    PairCorrelation pairs_;
    double squaredDensities_ = 0;
};

} // namespace depletion
