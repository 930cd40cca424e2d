#include "engine/model/bulk_decay.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace depletion::hard_spheres {

std::complex<double> decayRate(double eta) {
    eta = std::max(eta, 1e-6);
    const double diameter = std::cbrt(1 - eta / 16);
    const double x = eta * (1 - eta / 16);
    // Wertheim's poles solve 12x L(t) + S(t) exp(t) = 0. The leading one lies on this branch of the logarithm.
    constexpr std::complex<double> turn(0, 2 * std::numbers::pi);
    std::complex<double> t = turn;
    for (int iteration = 0; iteration < 60; ++iteration) {
        const std::complex<double> l = (1 + x / 2) * t + 1.0 + 2 * x;
        const std::complex<double> s =
            (((1 - x) * (1 - x) * t + 6 * x * (1 - x)) * t + 18 * x * x) * t - 12 * x * (1 + 2 * x);
        t = std::log(-12 * x * l / s) + turn;
    }
    return t / diameter;
}

} // namespace depletion::hard_spheres
