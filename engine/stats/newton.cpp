#include "engine/stats/newton.h"

#include <Eigen/Cholesky>

#include <algorithm>

namespace depletion {

std::optional<Root> findRoot(const std::function<void(const std::vector<double>&, Linearisation&)>& equations,
                             std::vector<double> guess, std::size_t ofInterest) {
    using Eigen::Map;
    using Eigen::VectorXd;
    const auto size = static_cast<Eigen::Index>(guess.size());
    for (int iteration = 0; iteration < 100; ++iteration) {
        Linearisation system(guess.size());
        equations(guess, system);
        const Eigen::LLT<Eigen::MatrixXd> slopes(Map<Eigen::MatrixXd>(system.slopes.data(), size, size));
        const VectorXd step = slopes.solve(Map<VectorXd>(system.residuals.data(), size));
        if (slopes.info() != Eigen::Success || !step.allFinite()) {
            break;
        }
        const double longest = step.lpNorm<Eigen::Infinity>();
        Map<VectorXd>(guess.data(), size) -= step / std::max(1.0, longest); // a longer step could overshoot
        if (longest < 1e-7) {
            const VectorXd response = slopes.solve(VectorXd::Unit(size, static_cast<Eigen::Index>(ofInterest)));
            return Root{std::move(guess), {response.begin(), response.end()}};
        }
    }
    return std::nullopt;
}

} // namespace depletion
