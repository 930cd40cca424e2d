#pragma once

#include "engine/model/system.h"
#include "engine/results/estimates.h"

#include <span>
#include <vector>

namespace depletion {

/// Converged points of W, with the covariance of their errors, and the cubics through them. A method's points share
/// much of their error, so whatever is derived from several must come from here.
class MeasuredCurve {
public:
    /// What each point counts for in a sum.
    using Weights = std::vector<double>;

    /// The converged points that make a curve: none past the first beyond the range of W, and none so near to the last
    /// that a cubic through both would only magnify their noise.
    static std::vector<PointEstimate> usable(const System& system, std::span<const PointEstimate> points);

    MeasuredCurve() = default;
    /// The covariance is in kT², row by row.
    MeasuredCurve(const System& system, std::span<const PointEstimate> points, std::vector<double> covariance);

    const System& system() const { return system_; }
    /// In σs, ascending.
    const std::vector<double>& gaps() const { return gaps_; }
    const std::vector<double>& values() const { return values_; }
    const std::vector<double>& covariance() const { return covariance_; }

    /// Adds `factor` times the weights for W at this gap. Beyond the last point W is 0.
    void addPotential(double gap, double factor, Weights& weights) const;
    double potential(double gap) const;
    /// For W (kT) and for −dW/dr (kT/σs).
    Weights potentialWeights(double gap) const;
    Weights forceWeights(double gap) const;

    Estimate sum(const Weights& weights) const;
    /// The same points and errors with other values.
    MeasuredCurve with(std::vector<double> values) const;

    bool operator==(const MeasuredCurve&) const = default;

private:
    /// Calls `use` with the index and the weight of each point that the cubic at this gap goes through.
    template <class Use>
    void interpolate(double gap, Use use) const;

    System system_;
    double cusp_ = 1; ///< a gap
    std::vector<double> gaps_;
    std::vector<double> values_;
    std::vector<double> covariance_;
};

} // namespace depletion
