#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace depletion {

/// The equations of a maximum-likelihood fit at one point: their residuals, and their slopes, which are symmetric and
/// positive definite. Both start at zero.
struct Linearisation {
    explicit Linearisation(std::size_t unknowns) : residuals(unknowns), slopes(unknowns * unknowns) {}

    double& residual(std::size_t equation) { return residuals[equation]; }
    double& slope(std::size_t equation, std::size_t unknown) { return slopes[equation * residuals.size() + unknown]; }

    std::vector<double> residuals;
    std::vector<double> slopes;
};

struct Root {
    std::vector<double> values;
    /// How much the unknown of interest falls for each unit that is added to each residual.
    std::vector<double> response;
};

/// Newton's method for unknowns that are logarithms, from a guess within a few tens of units. Empty if the data do not
/// determine them.
std::optional<Root> findRoot(const std::function<void(const std::vector<double>&, Linearisation&)>& equations,
                             std::vector<double> guess, std::size_t ofInterest);

} // namespace depletion
