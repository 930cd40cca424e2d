#pragma once

#include <QByteArray>
#include <rapidcheck.h>

#include <algorithm>

namespace depletion::testing {

/// Call before the first property is checked. RC_PARAMS in the environment may still ask for other cases.
inline void seedProperties(int cases) {
    if (!qEnvironmentVariableIsSet("RC_PARAMS")) {
        qputenv("RC_PARAMS", "seed=1 max_success=" + QByteArray::number(cases));
    }
}

/// From `low` to `high`, both ends being likely.
inline double anyBetween(double low, double high) {
    const int step = *rc::gen::resize(100, rc::gen::inRange(-200, 1101));
    return low + (high - low) * std::clamp(step, 0, 1000) / 1000;
}

} // namespace depletion::testing
