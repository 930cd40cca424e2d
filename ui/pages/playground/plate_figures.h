#pragma once

#include "engine/playground/playground.h"
#include "ui/plots/figure.h"

#include <map>

namespace depletion {

struct Colours;

/// What has been measured with B held at one place, as in its view.
struct HeldReading {
    Estimate force;
    Estimate inside;
    Estimate outside;
    std::int64_t samples = 0;
};
/// By r (σb).
using HeldReadings = std::map<double, HeldReading>;

/// Against the gap between two plates. `withTheory` adds what is known exactly.
Figure plateForceFigure(const PlaygroundView& view, const HeldReadings& readings, bool withTheory,
                        const Colours& colours);
Figure platePressureFigure(const PlaygroundView& view, const HeldReadings& readings, const Colours& colours);

} // namespace depletion
