#include "engine/model/settings.h"

#include <algorithm>
#include <cmath>

namespace depletion {

double Settings::boxVolume() const {
    return box[0] * box[1] * box[2] * std::pow(mixture.bigDiameter(), 3);
}

std::int64_t Settings::trialsPerSweep() const {
    return std::max<std::int64_t>(1, std::llround(expectedSpheres()));
}

} // namespace depletion
