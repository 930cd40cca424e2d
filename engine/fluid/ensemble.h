#pragma once

#include "engine/fluid/moves.h"
#include "engine/fluid/random.h"
#include "engine/model/pair_energies.h"

#include <cstdint>
#include <optional>

namespace depletion {

/// A proposed insertion, deletion or displacement that no other small sphere blocks.
struct Trial {
    std::optional<Point> removed{};
    std::optional<Point> added{};
    /// Without big spheres or weights, the trial would be accepted with probability min(1, ratio).
    double ratio = 1;
    /// Among the small spheres, kT. The ratio has its Boltzmann factor.
    double energyChange = 0;

    /// The same trial with a change of so many energy units.
    Trial costing(std::int64_t units) const {
        const double change = static_cast<double>(units) * energyUnit;
        return {removed, added, ratio * std::exp(std::min(-change, 500.0)), change};
    }
    /// Of a `quantity` that is a sum over the spheres.
    template <class Quantity>
    auto changeOf(Quantity quantity) const {
        return (added ? quantity(*added) : 0) - (removed ? quantity(*removed) : 0);
    }

    /// The ratio, if the trial also changes the energy with the coatings by so many kT.
    double ratioWith(double change) const { return ratio * std::exp(std::min(-change, 150.0)); }

    TrialMove asMove() const {
        const auto transfer = added ? TrialMove::Kind::insertion : TrialMove::Kind::deletion;
        return {added && removed ? TrialMove::Kind::displacement : transfer, removed, added, {}, ratio, energyChange};
    }
};

/// All that acts on the small spheres apart from each other: big spheres, a probe, weights. A sampler proposes; the
/// ensemble has the last word on each trial, and hears of the blocked ones too.
class Ensemble {
public:
    virtual ~Ensemble() = default;

    /// True obliges the sampler to make the move.
    virtual bool accept(const Trial& trial, Random& random) = 0;
    /// What `accept` would go by, for a watcher.
    virtual Bias bias(const Trial& /*trial*/) const { return {}; }

    /// Trials that failed before they got that far. Most do, so this is only a count.
    void blocked(std::int64_t trials = 1) { blocked_ += trials; }

protected:
    /// The blocked trials since the last call.
    std::int64_t takeBlocked() {
        const std::int64_t count = blocked_;
        blocked_ = 0;
        return count;
    }

private:
    std::int64_t blocked_ = 0;
};

/// The small spheres alone.
class Reservoir final : public Ensemble {
public:
    bool accept(const Trial& trial, Random& random) override { return random.chance(trial.ratio); }
};

} // namespace depletion
