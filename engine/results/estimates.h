#pragma once

#include "engine/model/separation.h"

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace depletion {

/// A value appears as soon as there is a rough one. It gets a standard error only when that can be trusted.
struct Estimate {
    std::optional<double> value{};
    std::optional<double> error{};

    bool converged() const { return error.has_value(); }
    bool operator==(const Estimate&) const = default;
};

/// Of two independent estimates.
Estimate operator-(const Estimate& first, const Estimate& second);
Estimate operator*(const Estimate& estimate, double factor);

/// With so many decimals, and no sign before a zero.
std::string withDecimals(double value, int decimals);

/// "2.1 ± 0.3" with the digits that the error warrants, "≈ 2.1" if it has not converged, "–" if nothing is known.
std::string describe(const Estimate& estimate);

/// In the order in which a work unit passes through them. Only production enters a converged result.
enum class Phase { waiting, equilibrating, choosingStages, weights, production, stalled };

/// "finding weights", for a status line.
std::string describe(Phase phase);

/// One labelled figure about the sampling, such as the acceptance of a move.
struct Diagnostic {
    std::string key;   ///< "insertions_accepted_percent", for files
    std::string label; ///< "Insertions accepted", for people
    double value = 0;
    std::string unit{}; ///< "%", "sweeps" or nothing

    bool operator==(const Diagnostic&) const = default;
};

/// What is known at one separation.
struct PointEstimate {
    double r = farApart;  ///< σb
    Estimate potential{}; ///< W, kT
    Estimate logInsertionProbability{};
    Phase phase = Phase::waiting; ///< of the replica that is furthest behind
    /// In production; before that, while finding weights. Empty if the method has no walk.
    std::optional<std::int64_t> roundTrips{};
    std::int64_t sweeps = 0; ///< summed over the replicas
    std::vector<Diagnostic> diagnostics{};
    /// The part of W's error (kT) that stands for the method's approximations, and that a second run would repeat.
    double allowance = 0;

    bool operator==(const PointEstimate&) const = default;
};

/// Of W. Empty unless every point has converged.
std::optional<double> largestErrorOf(const std::vector<PointEstimate>& points);

/// Of W (kT²), row by row: from the points' own errors, and from what `shared` gives for two different indices.
std::vector<double> covarianceFrom(std::span<const PointEstimate> points,
                                   const std::function<double(std::size_t, std::size_t)>& shared);

/// A result that is not a point of W(r), such as the reservoir's packing fraction.
struct Quantity {
    std::string key;
    std::string label;
    Estimate estimate;
    std::optional<double> expected{}; ///< from theory

    bool operator==(const Quantity&) const = default;
};

struct Estimates {
    /// One for each separation asked for, from the start of a run.
    std::vector<PointEstimate> points{};
    /// ln p(∞), for the methods that measure it. Its `potential` is empty.
    std::optional<PointEstimate> far{};
    std::vector<Quantity> quantities{};
    /// The error that the budget limits, kT. Empty until everything has converged.
    std::optional<double> largestError{};
    /// Why there is no one result, in a sentence. Usually empty.
    std::string verdict{};

    /// The point at `r` (σb or `farApart`), or null.
    const PointEstimate* at(double r) const;
    /// Empty if there is none of that key.
    Estimate quantity(std::string_view key) const;
    bool converged() const { return largestError.has_value(); }
    bool operator==(const Estimates&) const = default;
};

} // namespace depletion
