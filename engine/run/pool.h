#pragma once

// Independent runs of one state, by any methods, make one estimate: at each separation, the mean of those that have
// converged there, weighted by their inverse variances.

#include "engine/model/settings.h"
#include "engine/results/estimates.h"
#include "engine/results/report.h"

#include <span>

namespace depletion {

/// All that a pool keeps of a run.
struct Contribution {
    Contributor contributor;
    Probe probe = Probe::shell;
    double cpuSeconds = 0;
    double setUpCpuSeconds = 0;
    /// Its points and ln p(∞), of which only the estimates, the allowance and the effort matter.
    Estimates estimates{};
    /// Those of its measured curve.
    std::vector<double> gaps{};
    std::vector<double> covariance{};
};

/// At the separations of the first, and with its diagnostics.
Estimates pooledEstimates(std::span<const Contribution> pool);

/// Of W (kT²) between these converged points of `pooledEstimates`, row by row.
std::vector<double> pooledCovariance(const System& system, std::span<const Contribution> pool,
                                     std::span<const PointEstimate> points);

} // namespace depletion
