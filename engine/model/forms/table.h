#pragma once

#include "engine/model/form.h"

#include <algorithm>
#include <cmath>

namespace depletion::forms {

inline constexpr Form table{
    .name = "table",
    .label = "Table",
    .help = "Your own rows of the gap s and the energy u, joined by straight lines. Below the first, u is infinite.",
    .hasRows = true,
    .core = [](const Parameters& own) { return own.rows.front().gap; },
    .reach = [](const Parameters& own) { return own.rows.back().gap; },
    .at =
        [](const Parameters& own, double gap, double /*contact*/) {
            const auto next =
                std::ranges::upper_bound(own.rows.begin() + 1, own.rows.end() - 1, gap, {}, &Parameters::Row::gap);
            const Parameters::Row& last = *(next - 1);
            return std::lerp(last.energy, next->energy, (gap - last.gap) / (next->gap - last.gap));
        }};

} // namespace depletion::forms
