#include "engine/methods/bulk/bulk.h"
#include "engine/methods/cluster/cluster.h"
#include "engine/methods/constrained/constrained.h"
#include "engine/methods/expanded/expanded.h"
#include "engine/methods/force/force.h"
#include "engine/methods/histograms/histograms.h"
#include "engine/methods/method.h"
#include "engine/methods/umbrella/umbrella.h"

#include <stdexcept>

namespace depletion {

std::span<const Method> registeredMethods() {
    // Not const, so that a test may put a probe in the place of a function.
    static std::array all{methods::expanded::method(), methods::histograms::method(),  methods::umbrella::method(),
                          methods::cluster::method(),  methods::constrained::method(), methods::force::method()};
    return all;
}

const Method& methodNamed(std::string_view name) {
    if (static const Method bulk = methods::bulk::method(); name == bulk.name) {
        return bulk;
    }
    const auto found = std::ranges::find(registeredMethods(), name, &Method::name);
    if (found == registeredMethods().end()) {
        throw std::invalid_argument(fmt::format("There is no method \"{}\".", name));
    }
    return *found;
}

bool needsSampling(const Settings& settings) {
    return settings.system.solvent.eta > 0 && methodOf(settings).planning.cost(settings).units > 0;
}

bool needsReservoir(const Settings& settings) {
    const Solvent& solvent = settings.system.solvent;
    return solvent.unmeasured() && !(settings.method == bulkMethodName && solvent.givenActivity);
}

std::string describe(const UnitKey& key, const Settings& settings) {
    const std::string leg = key.leg == Leg::attraction ? ", attraction" : "";
    if (key.part == UnitKey::setUp) {
        return "set-up" + leg;
    }
    const std::string text = methodOf(settings).showing.describeUnit(key) + leg;
    return settings.tuning.replicas > 1 ? fmt::format("{}, replica {}", text, key.replica + 1) : text;
}

} // namespace depletion
