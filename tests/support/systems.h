#pragma once

// What systems with a layer or soft forces are tested against. Nothing here calls the engine's potentials.

#include "tests/support/runs.h"

#include <fmt/ranges.h>

#include <map>
#include <numbers>

namespace depletion::testing {

/// u (kT) at a gap outside the core, and the gaps of the core and of the end. `contact` is infinite at a wall.
struct Formula {
    Formula(const Potential& potential, double distance)
        : form(nameOf(potential)), own(potential.parameters()), contact(distance) {
        const std::map<std::string, std::array<double, 2>> ends{{"hard", {0, 0}},
                                                                {"square-well", {0, own.range}},
                                                                {"yukawa", {0, 6 * own.range}},
                                                                {"lj", {-0.5, own.range}},
                                                                {"wca", {-0.5, std::pow(2, 1.0 / 6) - 1}}};
        core = ends.at(form)[0];
        end = ends.at(form)[1];
    }

    double at(double gap) const {
        if (form == "lj" || form == "wca") {
            return own.energy * (4 * std::pow(1 + gap, -12) - 4 * std::pow(1 + gap, -6) + (form == "wca" ? 1 : 0));
        }
        return form == "yukawa" ? own.energy * std::exp(-gap / own.range) / (1 + gap / contact) : own.energy;
    }

    std::string form;
    Parameters own;
    double contact;
    double core = 0;
    double end = 0;
};

/// −ρ ∫ f_A f_B dV at a gap in σs. Each f is a stack of hard bodies, one for each step of exp(−u), so this is a sum of
/// lenses. A wall is a very large sphere.
inline double coatedIdealPotential(const System& system, double gap) {
    const auto stackOf = [&system](long double diameter, bool wall) {
        const long double contact = (diameter + 1) / 2 + system.layer;
        const Formula formula(system.coating, wall ? INFINITY : static_cast<double>(contact));
        const int steps = formula.form == "hard" ? 0 : 400;
        const double width = (formula.end - formula.core) / std::max(1, steps);
        std::vector<std::pair<long double, double>> stack;
        for (double below = 0; std::ssize(stack) <= steps;) {
            const double edge = formula.core + width * static_cast<double>(stack.size());
            const double above = std::ssize(stack) < steps ? std::exp(-formula.at(edge + width / 2)) : 1;
            stack.emplace_back(contact + edge, above - std::exchange(below, above));
        }
        return stack;
    };
    const long double a = system.atWall() ? 1e6 : system.sizeA / system.q;
    const long double d = (a + 1 / system.q) / 2 + gap;
    const auto ofB = stackOf(1 / system.q, false);
    long double sum = 0;
    for (const auto& [first, one] : stackOf(a, system.atWall())) {
        for (const auto& [second, other] : ofB) {
            const long double t = std::max(0.0L, first + second - d);
            const long double lens =
                d < std::abs(first - second)
                    ? 4 * std::pow(std::min(first, second), 3) / 3
                    : t * t * (d * d + 2 * d * (first + second) - 3 * (first - second) * (first - second)) / (12 * d);
            sum += one * other * lens;
        }
    }
    return static_cast<double>(-6 * system.solvent.eta * sum);
}

struct ReferenceSystem {
    const char* words;
    Truth eta;
    std::map<double, Truth> potentials; ///< by the gap
};

/// All at q = 0.5. They were measured by a program that shares no code with this one.
inline const std::map<std::string, ReferenceSystem>& referenceSystems() {
    static const std::map<std::string, ReferenceSystem> systems{
        {"charged",
         {"q=0.5 activity=0.4 depletant=yukawa depletant_energy=2 depletant_range=0.25 coating=yukawa coating_energy=2 "
          "coating_range=0.25",
          {0.05725, 0.00003},
          {{0, {-0.7175, 0.0048}},
           {0.25, {-0.4944, 0.0044}},
           {0.5, {-0.3085, 0.0041}},
           {1, {-0.0674, 0.0044}},
           {1.5, {0.0037, 0.0044}},
           {2, {0.0020, 0.0039}}}}},
        {"halo",
         {"q=0.5 eta=0.1 coating=square-well coating_energy=-1 coating_range=0.25",
          {0.09998, 0.00002},
          {{0, {0.2061, 0.0050}},
           {0.25, {0.2243, 0.0052}},
           {0.5, {0.1779, 0.0054}},
           {0.75, {0.0766, 0.0059}},
           {1, {-0.0914, 0.0051}},
           {1.25, {-0.0688, 0.0059}},
           {1.5, {0.0259, 0.0052}}}}},
        {"layer",
         {"q=0.5 eta=0.1 layer=0.2",
          {0.09998, 0.00002},
          {{0, {-1.0144, 0.0032}},
           {0.25, {-0.6638, 0.0043}},
           {0.5, {-0.3785, 0.0048}},
           {1, {-0.0224, 0.0043}},
           {1.5, {0.0102, 0.0042}},
           {2, {-0.0004, 0.0040}}}}},
        {"lj",
         {"q=0.5 activity=0.25 depletant=lj depletant_energy=0.5 depletant_range=1.5 coating=wca",
          {0.17868, 0.00034},
          {{0, {-1.2697, 0.0186}},
           {0.25, {-0.8965, 0.0225}},
           {0.5, {-0.5969, 0.0190}},
           {0.75, {-0.3708, 0.0188}},
           {1, {-0.2531, 0.0218}},
           {1.5, {-0.1461, 0.0181}}}}},
        {"square-well",
         {"q=0.5 activity=0.5 depletant=square-well depletant_energy=-0.667 depletant_range=0.3",
          {0.20927, 0.00019},
          {{0, {-1.2277, 0.0161}},
           {0.25, {-0.7682, 0.0184}},
           {0.5, {-0.4071, 0.0201}},
           {0.75, {-0.1992, 0.0199}},
           {1, {-0.0904, 0.0177}},
           {1.5, {-0.0248, 0.0181}}}}},
        {"wca",
         {"q=0.5 activity=0.7 depletant=wca coating=wca",
          {0.11151, 0.00003},
          {{0, {-0.5119, 0.0041}},
           {0.25, {-0.2527, 0.0040}},
           {0.5, {-0.0726, 0.0045}},
           {0.75, {0.0229, 0.0040}},
           {1, {0.0274, 0.0042}},
           {1.5, {-0.0024, 0.0030}}}}},
    };
    return systems;
}

/// From words that begin with the name of a reference system, which gets all its gaps unless they name some.
inline Settings referenceSettings(const std::string& words) {
    const ReferenceSystem& system = referenceSystems().at(words.substr(0, words.find(' ')));
    std::vector<std::string> gaps;
    gaps.reserve(system.potentials.size());
    for (const auto& [gap, truth] : system.potentials) {
        gaps.push_back(fmt::format("{:.2f}", gap));
    }
    return settingsFrom(fmt::format("{} gap={} {}", system.words, fmt::join(gaps, ","), words));
}

/// Runs to the settings' error, and compares every W with what `truthAt` gives for its gap.
template <class TruthAt>
bool reproduces(const Settings& settings, TruthAt truthAt) {
    const Report report = runToEnd(settings);
    fmt::print("   {:.1f} CPU seconds\n", report.progress.cpuSeconds);
    bool all = !report.estimates.points.empty();
    for (const PointEstimate& point : report.estimates.points) {
        const double gap = settings.system.roundedGap(point.r);
        all &= matches(fmt::format("W at a gap of {}", gap), point.potential, truthAt(gap), *settings.budget.error);
    }
    return all;
}

inline bool reproducesReference(const std::string& words) {
    const ReferenceSystem& system = referenceSystems().at(words.substr(0, words.find(' ')));
    return reproduces(referenceSettings(words), [&system](double gap) { return system.potentials.at(gap); });
}

/// The words need not say that the depletant is ideal.
inline bool reproducesIdealIntegral(const std::string& words) {
    const Settings settings = settingsFrom("depletant=ideal " + words);
    return reproduces(settings, [&settings](double gap) { return Truth{coatedIdealPotential(settings.system, gap)}; });
}

} // namespace depletion::testing
