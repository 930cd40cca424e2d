#include "engine/model/equation_of_state.h"

#include <array>
#include <cmath>

namespace depletion::hard_spheres {
namespace {

struct Term {
    int power;
    double coefficient;
};

/// Z − 1 as a polynomial in x = η/(1 − η).
constexpr std::array<Term, 10> terms{{{1, 4},
                                      {2, 6},
                                      {3, 2.36476838},
                                      {4, -0.869855149},
                                      {5, 1.1062803},
                                      {6, -1.09504933},
                                      {7, 0.637614043},
                                      {10, -0.227939731},
                                      {14, 0.109894767},
                                      {22, -0.00906797261}}};

} // namespace

double compressibilityFactor(double eta) {
    const double x = eta / (1 - eta);
    double sum = 1;
    for (const auto& [power, coefficient] : terms) {
        sum += coefficient * std::pow(x, power);
    }
    return sum;
}

double excessChemicalPotential(double eta) {
    // dη/η = dx/(x(1 + x)), so the term x^k integrates to I_k = ∫ x^(k−1)/(1 + x) dx, and I_(k+1) = x^k/k − I_k.
    const double x = eta / (1 - eta);
    double integral = std::log1p(x);
    int k = 1;
    double sum = compressibilityFactor(eta) - 1;
    for (const auto& [power, coefficient] : terms) {
        for (; k < power; ++k) {
            integral = std::pow(x, k) / k - integral;
        }
        sum += coefficient * integral;
    }
    return sum;
}

} // namespace depletion::hard_spheres
