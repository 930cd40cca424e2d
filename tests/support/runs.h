#pragma once

#include "engine/base/input_error.h"
#include "engine/base/text.h"
#include "engine/methods/method.h"
#include "engine/run/run.h"
#include "engine/settings/resolve.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <string>

namespace depletion::testing {

/// From words such as "q=0.5 r=1,1.25".
inline Request requestFrom(std::string_view words) {
    Request request;
    for (const std::string_view word : split(words, " ")) {
        if (const std::size_t equals = word.find('='); equals != std::string_view::npos) {
            request[std::string(word.substr(0, equals))] =
                parseSetting(word.substr(0, equals), word.substr(equals + 1));
        }
    }
    return request;
}

/// Every test runs with the same seed and method, unless it names others.
inline Settings settingsFrom(std::string_view words) {
    return resolve(overridden(requestFrom("seed=1 method=umbrella"), requestFrom(words)));
}

inline Report runToEnd(const Settings& settings) {
    Run run(settings);
    run.execute();
    return run.report();
}

/// The production units of a run, before their first step.
inline Units freshUnits(const Settings& settings) {
    const Method& method = methodOf(settings);
    Units setUp = method.sampling.setUpUnits(settings);
    for (auto& unit : setUp) {
        std::unique_ptr<WorkUnit> finished = unit->clone();
        finished->advance(settings, std::numeric_limits<std::int64_t>::max(), [] { return false; });
        unit = std::move(finished);
    }
    Units units = method.sampling.productionUnits(settings, setUp);
    std::ranges::transform(units, units.begin(), [&settings](const auto& unit) { return unit->filled(settings); });
    return units;
}

/// Throws if the point has none of that key.
inline double diagnostic(const PointEstimate& point, std::string_view key) {
    const auto found = std::ranges::find(point.diagnostics, key, &Diagnostic::key);
    if (found == point.diagnostics.end()) {
        throw std::invalid_argument("There is no diagnostic " + std::string(key));
    }
    return found->value;
}

struct Truth {
    double value = 0;
    double error = 0;
};

/// Prints the two if they are not.
inline bool near(double value, double expected, double tolerance) {
    if (!(std::abs(value - expected) <= tolerance)) {
        fmt::print("   {} against {}\n", value, expected);
        return false;
    }
    return true;
}

/// Converged, with an error of at most `largestError`, and within four combined standard errors. Prints the figures.
inline bool matches(const std::string& what, const Estimate& estimate, Truth truth, double largestError) {
    if (!estimate.converged()) {
        fmt::print("   {}: not converged\n", what);
        return false;
    }
    const double difference = *estimate.value - truth.value;
    const double error = std::hypot(*estimate.error, truth.error);
    fmt::print("   {}: {} against {:.4f} ± {} ({:+.1f} errors)\n", what, describe(estimate), truth.value, truth.error,
               error > 0 ? difference / error : difference);
    std::fflush(stdout);
    return *estimate.error <= largestError && std::abs(difference) <= 4 * error + 1e-12;
}

/// "key: message" of the InputError that `action` throws, or nothing.
template <class Action>
std::string refusalOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.key() + ": " + error.what();
    }
    return {};
}

} // namespace depletion::testing
