#pragma once

#include "engine/methods/method.h"

namespace depletion::methods::cluster {

/// Method IV of Ashton, Sánchez-Gil and Wilding: the geometric cluster algorithm, section V A, equations 17 to 20.
///
/// Cluster moves let B roam around A, and W(r) = −ln[g_L(r)/ξ] comes from the histogram of their distance. g_L is that
/// histogram over an ideal gas's, and ξ its level where W has decayed. One run serves every separation.
///
/// Pitfalls: B is proposed uniformly in volume, not in r; r is counted after every move, also when the cluster reaches
/// A and r stays as it was; the first bin is not the contact value; and above η ≈ 0.2 nearly every cluster is the whole
/// box.
Method method();

Planning planning();

} // namespace depletion::methods::cluster
