#include "engine/results/estimates.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace depletion {

std::string withDecimals(double value, int decimals) {
    const std::string text = fmt::format("{:.{}f}", value, decimals);
    return text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos ? text.substr(1) : text;
}

std::string describe(const Estimate& estimate) {
    if (!estimate.value) {
        return "–";
    }
    if (!estimate.error) {
        return "≈ " + withDecimals(*estimate.value, 1);
    }
    if (*estimate.error == 0) {
        return *estimate.value == 0 ? "0" : fmt::format("{:g}", *estimate.value);
    }
    // Two digits of the error.
    const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(*estimate.error))), 0, 15);
    return withDecimals(*estimate.value, decimals) + " ± " + withDecimals(*estimate.error, decimals);
}

Estimate operator-(const Estimate& first, const Estimate& second) {
    Estimate result;
    if (first.value && second.value) {
        result.value = *first.value - *second.value;
    }
    if (first.error && second.error) {
        result.error = std::hypot(*first.error, *second.error);
    }
    return result;
}

Estimate operator*(const Estimate& estimate, double factor) {
    return {estimate.value ? std::optional(*estimate.value * factor) : std::nullopt,
            estimate.error ? std::optional(*estimate.error * std::abs(factor)) : std::nullopt};
}

std::optional<double> largestErrorOf(const std::vector<PointEstimate>& points) {
    double largest = 0;
    for (const PointEstimate& point : points) {
        if (!point.potential.error) {
            return std::nullopt;
        }
        largest = std::max(largest, *point.potential.error);
    }
    return largest;
}

std::vector<double> covarianceFrom(std::span<const PointEstimate> points,
                                   const std::function<double(std::size_t, std::size_t)>& shared) {
    const std::size_t count = points.size();
    std::vector<double> matrix(count * count);
    for (std::size_t i = 0; i < count; ++i) {
        matrix[i * count + i] = std::pow(points[i].potential.error.value(), 2);
        for (std::size_t j = 0; j < i; ++j) {
            matrix[i * count + j] = matrix[j * count + i] = shared(j, i);
        }
    }
    return matrix;
}

const PointEstimate* Estimates::at(double r) const {
    if (r == farApart) {
        return far ? &*far : nullptr;
    }
    const auto point = std::ranges::lower_bound(points, r - 1e-11, {}, &PointEstimate::r);
    return point != points.end() && point->r < r + 1e-11 ? &*point : nullptr;
}

Estimate Estimates::quantity(std::string_view key) const {
    const auto found = std::ranges::find(quantities, key, &Quantity::key);
    return found == quantities.end() ? Estimate() : found->estimate;
}

std::string describe(Phase phase) {
    switch (phase) {
    case Phase::waiting:
        return "waiting";
    case Phase::equilibrating:
        return "equilibrating";
    case Phase::choosingStages:
        return "choosing stages";
    case Phase::weights:
        return "finding weights";
    case Phase::production:
        return "production";
    case Phase::stalled:
        return "stalled";
    }
    return {};
}

} // namespace depletion
