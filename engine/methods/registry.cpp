#include "engine/methods/bulk/bulk.h"
#include "engine/methods/cluster/cluster.h"
#include "engine/methods/constrained/constrained.h"
#include "engine/methods/expanded/expanded.h"
#include "engine/methods/force/force.h"
#include "engine/methods/histograms/histograms.h"
#include "engine/methods/method.h"
#include "engine/methods/umbrella/umbrella.h"

#include <array>
#include <stdexcept>

namespace depletion {

std::span<const RegisteredMethod> registeredMethods() {
    static const std::array methods{
        RegisteredMethod{"expanded", "I", "Expanded ensemble", "A probe hardens and softens again in stages.",
                         expandedMethod()},
        RegisteredMethod{"histograms", "II", "Overlapping histograms",
                         "Each stage of a hardening probe is simulated by itself.", histogramsMethod()},
        RegisteredMethod{"umbrella", "III", "Umbrella sampling",
                         "Weights steer the number of overlaps with a probe down to zero.", umbrellaMethod()},
        RegisteredMethod{"cluster", "IV", "Cluster algorithm",
                         "B roams by cluster moves, and its distance from A is counted.", clusterMethod()},
        RegisteredMethod{"constrained", "V", "Constrained cluster",
                         "Virtual reflections of B give W step by step, from far away inward.", constrainedMethod()},
        RegisteredMethod{"force", "VI", "Contact force", "Event chains count the force on B, and its integral is W.",
                         forceMethod()},
    };
    return methods;
}

bool needsSampling(const Settings& settings) {
    return settings.mixture.eta > 0 && methodOf(settings).cost(settings).units > 0;
}

const Method& methodOf(const Settings& settings) {
    if (settings.method == bulkMethodName) {
        return bulkMethod();
    }
    for (const RegisteredMethod& registered : registeredMethods()) {
        if (registered.name == settings.method) {
            return registered.method;
        }
    }
    throw std::invalid_argument("There is no method \"" + settings.method + "\".");
}

} // namespace depletion
