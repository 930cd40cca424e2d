#include "engine/methods/cluster/cluster.h"
#include "engine/methods/cluster/cluster_unit.h"
#include "engine/methods/cluster/pair_distribution.h"

#include <cmath>

namespace depletion::methods::cluster {
namespace {

/// There must be room for every separation, and for a stretch where W has decayed, which gives ξ.
BoxRule boxRule(const Settings& settings) {
    return boxForRoamingB(settings.system, settings.separations.back());
}

std::string objection(const Settings& settings) {
    const Solvent& solvent = settings.system.solvent;
    if (solvent.connectivity() <= 0.21) {
        return "";
    }
    return std::string(solvent.soft() ? "These forces bond so many spheres that" : "Above η ≈ 0.2") +
           " the clusters swallow the box. The methods force and umbrella do better.";
}

Cost cost(const Settings& settings) {
    // Contact is the hardest point. Its variance is about 12 over the counts within 0.8 σs of it.
    const System& system = settings.system;
    const double diameter = system.bigDiameter();
    const Arrangement pair(settings, system.contact());
    const auto volumeTo = [&pair](double distance) {
        return pair.a().volumeBetween(pair.box(), pair.contactDistance(), distance);
    };
    const double nearContact = volumeTo(pair.contactDistance() + 0.8) / volumeTo(pair.furthestDistance());
    const double crowding = std::pow(system.solvent.connectivity() / 0.17, 4) * std::sqrt(diameter);
    const double perMember = 2.5e-7 * (system.solvent.soft() ? 1 + std::pow(system.solvent.cutOff(), 3) / 4 : 1);
    const double perMove = perMember * (expectedClusterSize(settings) + 3) +
                           1e-8 * std::pow(diameter + 2 + 2 * (system.layer + system.coating.reach()), 3);
    // In the middle of its window a fit has far less.
    const bool atEdge = std::ranges::any_of(settings.separations, [&system](double r) {
        return std::min(system.gap(r), std::abs(system.gap(r) - system.cusp().value_or(0))) < 0.07;
    });
    const double uncrowded = (atEdge ? 12 : 4) / nearContact * perMove;
    // In a deep well B is caught, and the counts far away are what is lacking.
    const double caught = std::exp(std::min(50.0, system.solvent.density() * system.lensVolume(0))) / 60;
    const double varianceSeconds = uncrowded * (1 + caught) * std::pow(1 + crowding, 1.7);
    return {.setUp = 15 * secondsPerTurnover(settings),
            .toErrorBars = std::max(15 * uncrowded * std::pow(worstOfMany(settings), 2),
                                    varianceSeconds / std::pow(PairDistribution::roughestError, 2)) +
                           8 * settings.tuning.replicas * secondsPerTurnover(settings),
            .varianceSeconds = varianceSeconds,
            .perSweep = perMove * static_cast<double>(clusterMovesPerSweep(settings)),
            .units = settings.tuning.replicas};
}

} // namespace

Planning planning() {
    return {.cost = cost, .boxRule = boxRule, .objection = objection};
}

} // namespace depletion::methods::cluster
