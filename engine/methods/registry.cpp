#include "engine/methods/bulk/bulk.h"
#include "engine/methods/method.h"
#include "engine/methods/umbrella/umbrella.h"

#include <array>
#include <stdexcept>

namespace depletion {

std::span<const RegisteredMethod> registeredMethods() {
    static const std::array methods{
        RegisteredMethod{"umbrella", "III", "Umbrella sampling",
                         "Weights steer the number of overlaps with a probe down to zero.", umbrellaMethod()},
    };
    return methods;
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
