#include "engine/fluid/fluid.h"

#include "engine/fluid/patch_fluid.h"
#include "engine/fluid/plain_fluid.h"

namespace depletion {

std::unique_ptr<Fluid> makeFluid(Sampler sampler, const Box& box, const Mixture& mixture, const Zone& subvolume,
                                 std::span<const Point> spheres) {
    // Ideal spheres have no neighbours to look for, so nothing beats plain transfers. Tuning only narrows the
    // subvolume.
    if (sampler == Sampler::paper || mixture.depletant == Depletant::ideal) {
        return std::make_unique<PlainFluid>(box, mixture, subvolume, spheres);
    }
    return std::make_unique<PatchFluid>(box, mixture, subvolume, spheres);
}

} // namespace depletion
