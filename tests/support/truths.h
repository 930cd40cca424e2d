#pragma once

// What the results are tested against. Nothing here calls the engine.

#include "tests/support/runs.h"

#include <map>
#include <numbers>
#include <vector>

namespace depletion::testing {

/// Asakura and Oosawa: −ρ × the lens that two exclusion spheres share. r in σb.
inline double idealPotential(double q, double eta, double r) {
    const double gap = (r - 1) / q;
    const double radius = (1 / q + 1) / 2;
    return gap >= 1 ? 0 : -eta / 2 * (1 - gap) * (1 - gap) * (4 * radius + r / q);
}

/// The same at a wall and between unequal spheres, at a gap in σs.
inline double idealPotentialAt(const System& system, double gap) {
    const double t = std::max(0.0, 1 - gap);
    const double second = (1 / system.q + 1) / 2;
    if (system.geometry == Geometry::wall) {
        return -2 * system.solvent.eta * t * t * (3 * second - t);
    }
    const double first = (system.sizeA / system.q + 1) / 2;
    const double d = first + second - t;
    return -system.solvent.eta * t * t * (d * d + 2 * d * (first + second) - 3 * std::pow(first - second, 2)) / (2 * d);
}

/// B₂* of equal spheres, by the midpoint rule.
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

/// Hard depletants at η = 0.2, by the gap: a sphere of 1.6 σs at a wall, or beside one of 4 σs. They were measured by a
/// program that shares no code with this one.
inline const std::map<double, Truth>& referenceFor(Geometry geometry) {
    static const std::map<double, Truth> wall{{0, {-1.2574, 0.0046}},  {0.25, {-0.4907, 0.0051}},
                                              {0.5, {0.0390, 0.0064}}, {0.75, {0.2401, 0.0052}},
                                              {1, {0.0535, 0.0052}},   {1.5, {-0.0203, 0.0053}}};
    static const std::map<double, Truth> unequal{{0, {-0.9667, 0.0081}},  {0.25, {-0.3696, 0.0082}},
                                                 {0.5, {0.0119, 0.0078}}, {0.75, {0.1532, 0.0093}},
                                                 {1, {0.0408, 0.0069}},   {1.5, {-0.0109, 0.0075}}};
    return geometry == Geometry::wall ? wall : unequal;
}

inline Truth truthWithOtherA(const System& system, double r) {
    const bool wall = system.geometry == Geometry::wall;
    const double gap = std::round(1e6 * (r - (wall ? 0.5 : (1 + system.sizeA) / 2)) / system.q) / 1e6;
    if (system.solvent.ideal()) {
        return {idealPotentialAt(system, gap)};
    }
    // The contact theorem: at a wall the density is the pressure, so W = −ln Z.
    if (wall && system.q == 1 && gap == 0 && system.solvent.eta == 0.2) {
        return {-std::log(2.409403)};
    }
    // Either of the two spheres may be A.
    const auto is = [&](double q, double sizeA) {
        return system.q == q && system.sizeA == sizeA && system.solvent.eta == 0.2;
    };
    if (wall ? !is(0.625, 1) : !is(0.625, 2.5) && !is(0.25, 0.4)) {
        throw std::invalid_argument("There is no reference for this system.");
    }
    return referenceFor(system.geometry).at(gap);
}

inline Truth truePotential(const System& system, double r) {
    if (!system.twins()) {
        return truthWithOtherA(system, r);
    }
    if (system.solvent.ideal()) {
        return {idealPotential(system.q, system.solvent.eta, r)};
    }
    for (const ReferencePoint& point : reference(system.q, system.solvent.eta).points) {
        if (point.r == r) {
            return point.potential;
        }
    }
    throw std::invalid_argument("There is no reference for this separation.");
}

/// Unknown for a hard sphere probe at q < 1, and at the q of the reference for a wall.
inline std::optional<Truth> trueLogInsertion(const System& system, Probe probe) {
    if (system.solvent.ideal()) {
        return Truth{idealLogInsertion(system.q, system.solvent.eta, probe)};
    }
    return (probe == Probe::shell && system.q != 0.625) || system.q == 1
               ? std::optional(reference(system.q, system.solvent.eta).logInsertion)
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
        all &= matches(fmt::format("W({})", point.r), point.potential, truePotential(settings.system, point.r), error);
    }
    if (const auto truth = trueLogInsertion(settings.system, settings.tuning.probe); truth && estimates.far) {
        all &= matches("ln p(∞)", estimates.far->logInsertionProbability, *truth, error);
    }
    return all;
}

} // namespace depletion::testing
