#pragma once

#include "engine/results/report.h"
#include "engine/results/trend.h"

#include <span>

namespace depletion {

/// Of at least two runs, against the setting that takes the most values among them; failing that, against r or their
/// order. Each gives its point at the separation `r` of the run `shown`, or else its first. Those that differ in their
/// state as well make lines of their own.
Trend trendOf(std::span<const Report> reports, std::size_t shown, double r);

} // namespace depletion
