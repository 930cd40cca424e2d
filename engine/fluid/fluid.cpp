#include "engine/fluid/fluid.h"

#include "engine/fluid/paper_fluid.h"
#include "engine/fluid/tuned_fluid.h"

namespace depletion {

std::unique_ptr<Fluid> makeFluid(Sampler sampler, const Box& box, const Mixture& mixture, const Zone& subvolume,
                                 std::span<const Point> spheres) {
    if (sampler == Sampler::paper) {
        return std::make_unique<PaperFluid>(box, mixture, subvolume, spheres);
    }
    return std::make_unique<TunedFluid>(box, mixture, subvolume, spheres);
}

} // namespace depletion
