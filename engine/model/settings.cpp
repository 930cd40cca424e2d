#include "engine/model/settings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace depletion {

Box Settings::box() const {
    const double diameter = system.bigDiameter();
    return Box({tuning.box[0] * diameter, tuning.box[1] * diameter, tuning.box[2] * diameter});
}

double Settings::boxVolume() const {
    return tuning.box[0] * tuning.box[1] * tuning.box[2] * std::pow(system.bigDiameter(), 3);
}

std::int64_t Settings::trialsPerSweep() const {
    return std::max<std::int64_t>(1, std::llround(expectedSpheres()));
}

std::string describeOrigin(const Settings& settings) {
    return fmt::format("method {}, box {} σb, seed {}", settings.method, fmt::join(settings.tuning.box, " × "),
                       settings.seed);
}

} // namespace depletion
