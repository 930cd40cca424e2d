#pragma once

#include "engine/methods/method.h"
#include "engine/sampling/insertion/stages.h"

namespace depletion::methods::umbrella {

/// Method III of Ashton, Sánchez-Gil and Wilding, "Monte Carlo methods for estimating depletion potentials in highly
/// size-asymmetrical hard sphere mixtures": umbrella sampling, section IV C, equations 14 to 16.
///
/// A probe fits where no small sphere overlaps it, so its insertion probability is p(N_o = 0). A state is sampled with
/// the weight exp(w(N_o)), which brings the walk of N_o down to 0. The transition matrix of the appendix (equations 22
/// to 26) counts the acceptance that each trial would have without weights, and gives p(N_o + 1)/p(N_o).
///
/// Pitfalls: ln p reaches −460, so only logarithms are ever stored; a histogram is unfolded with exp(−w), where
/// equation 16 has exp(+w); p(N_o) is normalised over both sides of its peak; and all points share ln p(∞), so their
/// errors are correlated.
Method method();

// For each leg one of its units, with a lone probe, is also the pilot from which methods I and II choose their stages.

Units pilot(const Settings& settings);
/// For each leg, from the finished pilots.
std::map<Leg, std::vector<Stage>> stagesOfPilots(const Settings& settings, const Units& setUp);
/// What the pilot knows of ln p(∞) so far.
PointEstimate estimateOfPilot(const Work& work);
Chart unfoldedOverlaps(const Settings& settings, const Units& units, Leg leg = Leg::repulsion);

} // namespace depletion::methods::umbrella
