#pragma once

#include "engine/run/outcome.h"

#include <span>
#include <vector>

namespace depletion {

/// How one run of a state fares beside the others.
struct Standing {
    /// Where it is furthest from another run.
    struct Difference {
        std::size_t other = 0;
        double r = 1;      ///< σb
        double errors = 0; ///< |ΔW| in combined standard errors

        bool agrees() const { return errors <= 4; }
    };

    /// CPU seconds to bring every error to 0.1 kT: the set-up, and the rest scaled by the square of the error.
    std::optional<double> costToTenth{};
    /// Empty if it shares no converged point with another run.
    std::optional<Difference> difference{};
};

/// One for each report. They are compared point by point, since the points of one curve are correlated, and a χ² that
/// took them as independent would mislead.
std::vector<Standing> compare(std::span<const Report> reports);

/// "yes, within 1.4 errors", "no: 6.1 errors from cluster at r = 1", or "–".
std::string describeAgreement(const Standing& standing, std::span<const Report> reports);

/// Two digits or all the whole ones, with no exponent; "–" if it is unknown.
std::string describeSeconds(const std::optional<double>& seconds);

} // namespace depletion
