#pragma once

#include "engine/results/report.h"

namespace depletion {

/// Plans the simulations of the small spheres alone by which a run gets to know its reservoir: one if the activity is
/// given, and else as many as it takes to find the activity that gives η. They depend on the run's seed alone.
class ActivitySearch {
public:
    explicit ActivitySearch(const Settings& settings);

    /// The next one.
    Settings trial() const;
    /// Takes its report. Afterwards there may be a result or a refusal.
    void learn(const Report& report);

    const std::optional<ReservoirMeasurement>& result() const { return result_; }
    /// Why this reservoir is no single fluid. Usually empty.
    const std::string& refusal() const { return refusal_; }

private:
    void refuse(const std::string& reason);

    Settings settings_;
    double precision_; ///< relative, of the density
    double logActivity_;
    /// Between which it lies.
    double lowest_ = -HUGE_VAL;
    double highest_ = HUGE_VAL;
    bool near_;
    int trials_ = 0;
    std::string lastVerdict_;
    std::optional<ReservoirMeasurement> result_;
    std::string refusal_;
};

} // namespace depletion
