#pragma once

#include "engine/methods/method.h"

namespace depletion::methods::histograms {

/// Method II of Ashton, Sánchez-Gil and Wilding: multiple overlapping histograms, section IV B, equations 11 to 13.
///
/// Each stage λ of the probe is a simulation of its own, which records p(N_o | λ). The multistate estimate joins them
/// into ln p = F(λ = 1) − F(λ = 1e-9).
///
/// Pitfalls: Zwanzig's formula is F′ − F = −ln⟨(λ′/λ)^N_o⟩, which equation 11 has upside down. The mean of its two
/// directions, equation 12, fails on the last step, where the reverse one never sees an overlap; both are only
/// diagnostics here.
Method method();

} // namespace depletion::methods::histograms
