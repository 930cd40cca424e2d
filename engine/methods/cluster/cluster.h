#pragma once

#include "engine/methods/method.h"

namespace depletion {

/// Method IV of Ashton, Sánchez-Gil and Wilding: the geometric cluster algorithm.
///
/// Cluster moves let B roam around A in a cubic box, and W(r) = −ln g(r) comes from the histogram of their distance.
/// One run serves every separation.
///
/// Pitfalls: r is counted after every move, also when A joins the cluster; the first bin is not the contact value; and
/// above η ≈ 0.2 nearly every cluster is the whole box.
const Method& clusterMethod();

} // namespace depletion
