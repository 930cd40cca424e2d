#pragma once

// What the results are tested against. Nothing here calls the engine.

#include "tests/support/runs.h"

#include <numbers>
#include <vector>

namespace depletion::testing {

/// Asakura and Oosawa: −ρ × the lens that two exclusion spheres share. r in σb.
inline double idealPotential(double q, double eta, double r) {
    const double gap = (r - 1) / q;
    const double radius = (1 / q + 1) / 2;
    return gap >= 1 ? 0 : -eta / 2 * (1 - gap) * (1 - gap) * (4 * radius + r / q);
}

/// B₂* of that potential, by the midpoint rule.
inline double idealSecondVirial(double q, double eta) {
    constexpr int steps = 100'000;
    double sum = 0;
    for (int step = 0; step < steps; ++step) {
        const double r = 1 + q * (step + 0.5) / steps;
        sum += (1 - std::exp(-idealPotential(q, eta, r))) * r * r;
    }
    return 1 + 3 * sum * q / steps;
}

/// −ρ × the probe's overlap volume.
inline double idealLogInsertion(double q, double eta, Probe probe) {
    return -eta * (std::pow(1 / q + 1, 3) - (probe == Probe::shell ? std::pow(1 / q - 1, 3) : 0));
}

struct ReferencePoint {
    double r;
    Truth potential;
};

struct ReferenceState {
    double q;
    double eta;
    Truth logInsertion; ///< of a lone shell
    std::vector<ReferencePoint> points;
};

/// Hard depletants. At q = 1 the values are exact: ln p = −μ_ex and W = −ln[(Z − 1)/4η] by the equation of state. The
/// others were measured by two programs that share no code with this one, by staged insertion and, for W at q = 0.1,
/// by the contact force.
inline const ReferenceState& reference(double q, double eta) {
    static const std::vector<ReferenceState> states{
        {1, 0.2, {-2.472944}, {{1, {-0.5663}}}},
        {1, 0.3, {-4.8866}, {{1, {-0.9109}}}},
        {0.5,
         0.2,
         {-8.441, 0.008},
         {{1, {-0.901, 0.015}},
          {1.125, {-0.362, 0.015}},
          {1.25, {-0.024, 0.012}},
          {1.4, {0.113, 0.015}},
          {1.5, {0.029, 0.013}},
          {1.75, {-0.024, 0.015}}}},
        {0.5, 0.3, {-16.920, 0.014}, {{1, {-1.394, 0.027}}, {1.35, {0.335, 0.024}}}},
        {0.25,
         0.2,
         {-32.813, 0.011},
         {{1, {-1.502, 0.027}},
          {1.05, {-0.701, 0.033}},
          {1.125, {0.034, 0.029}},
          {1.2, {0.242, 0.021}},
          {1.25, {0.065, 0.039}},
          {1.375, {0.014, 0.029}}}},
        {0.1,
         0.2,
         {-202.911, 0.079},
         {{1, {-3.324, 0.062}},
          {1.02, {-1.467, 0.062}},
          {1.04, {-0.186, 0.061}},
          {1.06, {0.485, 0.061}},
          {1.08, {0.579, 0.060}},
          {1.1, {0.069, 0.059}},
          {1.12, {-0.230, 0.059}},
          {1.15, {-0.110, 0.058}},
          {1.2, {-0.006, 0.056}}}},
        {0.1,
         0.32,
         {-459.075, 0.101},
         {{1, {-5.189, 0.108}},    {1.01, {-2.895, 0.108}}, {1.02, {-1.025, 0.107}}, {1.03, {0.424, 0.107}},
          {1.04, {1.479, 0.106}},  {1.05, {2.100, 0.105}},  {1.06, {2.318, 0.105}},  {1.07, {2.123, 0.104}},
          {1.08, {1.504, 0.103}},  {1.09, {0.532, 0.102}},  {1.1, {-0.653, 0.102}},  {1.11, {-0.915, 0.101}},
          {1.12, {-0.619, 0.101}}, {1.13, {-0.239, 0.100}}, {1.14, {0.106, 0.099}},  {1.15, {0.317, 0.099}},
          {1.16, {0.376, 0.098}},  {1.17, {0.306, 0.097}},  {1.18, {0.125, 0.096}},  {1.19, {-0.106, 0.096}},
          {1.2, {-0.252, 0.094}},  {1.21, {-0.308, 0.093}}, {1.22, {-0.269, 0.091}}, {1.23, {-0.192, 0.089}},
          {1.24, {-0.118, 0.087}}, {1.25, {-0.061, 0.085}}, {1.26, {-0.038, 0.083}}, {1.27, {-0.046, 0.081}},
          {1.28, {-0.066, 0.079}}, {1.29, {-0.092, 0.078}}, {1.3, {-0.109, 0.076}}}},
    };
    for (const ReferenceState& state : states) {
        if (state.q == q && state.eta == eta) {
            return state;
        }
    }
    throw std::invalid_argument("There is no reference for this state.");
}

inline Truth truePotential(const Mixture& mixture, double r) {
    if (mixture.depletant == Depletant::ideal) {
        return {idealPotential(mixture.q, mixture.eta, r)};
    }
    for (const ReferencePoint& point : reference(mixture.q, mixture.eta).points) {
        if (point.r == r) {
            return point.potential;
        }
    }
    throw std::invalid_argument("There is no reference for this separation.");
}

/// Unknown for a hard sphere probe at q < 1.
inline std::optional<Truth> trueLogInsertion(const Mixture& mixture, Probe probe) {
    if (mixture.depletant == Depletant::ideal) {
        return Truth{idealLogInsertion(mixture.q, mixture.eta, probe)};
    }
    return probe == Probe::shell || mixture.q == 1 ? std::optional(reference(mixture.q, mixture.eta).logInsertion)
                                                   : std::nullopt;
}

/// Runs to the settings' error, and compares every W, and ln p(∞) if the method measures it.
inline bool reproducesTruth(const Settings& settings) {
    const Report report = runToEnd(settings);
    const Estimates& estimates = report.estimates;
    fmt::print("   {:.1f} CPU seconds\n", report.progress.cpuSeconds);
    const double error = *settings.budget.error;
    bool all = estimates.points.size() == settings.separations.size();
    for (const PointEstimate& point : estimates.points) {
        all &= matches(fmt::format("W({})", point.r), point.potential, truePotential(settings.mixture, point.r), error);
    }
    if (const auto truth = trueLogInsertion(settings.mixture, settings.probe); truth && estimates.far) {
        all &= matches("ln p(∞)", estimates.far->logInsertionProbability, *truth, error);
    }
    return all;
}

} // namespace depletion::testing
