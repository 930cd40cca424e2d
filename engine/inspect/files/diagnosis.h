#pragma once

// "My W is off": compares the figures of someone else's program with ours, from the simplest to the result itself.

#include "engine/model/settings.h"
#include "engine/results/estimates.h"

#include <map>

namespace depletion {

/// Any may be left out. A figure without an error is taken to be good to about its usual precision.
struct TheirFigures {
    Estimate activity{};                    ///< z, σs⁻³
    Estimate population{};                  ///< ⟨N⟩ of the reservoir alone
    std::optional<double> boxVolume{};      ///< σb³, for ⟨N⟩; by default ours
    Estimate overlaps{};                    ///< ⟨N_o⟩ of a probe that the fluid does not feel
    Estimate logProbability{};              ///< ln p(∞)
    std::map<double, Estimate> potential{}; ///< kT, by r in σb
};

struct Diagnosis {
    struct Row {
        std::string quantity;
        Estimate theirs;
        Estimate ours;
        /// Empty if we have no converged value.
        std::optional<bool> agrees{};
    };

    std::vector<Row> rows{};
    /// The usual cause of the first mismatch, or what to do next.
    std::string advice{};
};

/// `ours` is empty if these settings have not been run.
Diagnosis diagnose(const TheirFigures& theirs, const Settings& settings, const Estimates& ours);

} // namespace depletion
