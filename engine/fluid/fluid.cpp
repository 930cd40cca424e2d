#include "engine/fluid/fluid.h"

#include "engine/fluid/patch_fluid.h"
#include "engine/fluid/plain_fluid.h"

namespace depletion {

Zone Focus::halo(const Box& box, const Solvent& solvent) const {
    const double depth = solvent.ideal() ? 0 : std::max(1.75, solvent.cutOff()); // σs
    return {subvolume.centre, std::max(0.0, subvolume.inner - depth),
            std::min(subvolume.outer + depth, box.shortestSide() / 2)};
}

bool Fluid::judgeWatched(TrialMove move, Ensemble& ensemble, Random& random) const {
    if (move.obstacle == TrialMove::Obstacle::none) {
        const Trial trial{move.removed, move.added, move.ratio, move.energyChange};
        const Random before = random;
        move.bias = ensemble.bias(trial);
        move.verdict.accepted = ensemble.accept(trial, random);
        move.verdict.random = random.drawnSince(before);
    } else {
        move.bias = ensemble.bias({});
    }
    watcher_->see(move);
    return move.verdict.accepted;
}

std::unique_ptr<Fluid> makeFluid(Sampler sampler, const Box& box, const Solvent& solvent, const Focus& focus,
                                 std::span<const Point> spheres) {
    // Ideal spheres have no neighbours to look for, so nothing beats plain transfers. Tuning only narrows the
    // subvolume.
    if (sampler == Sampler::paper || solvent.ideal()) {
        return std::make_unique<PlainFluid>(box, solvent, focus, spheres);
    }
    return std::make_unique<PatchFluid>(box, solvent, focus, spheres);
}

} // namespace depletion
