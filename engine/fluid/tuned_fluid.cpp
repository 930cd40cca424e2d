#include "engine/fluid/tuned_fluid.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

namespace depletion {
namespace {

/// One random word serves a trial: three fields of 16 bits for x, y and z, and one for what to do.
constexpr int fieldBits = 16;
constexpr std::int64_t fieldValues = 1 << fieldBits;

std::int64_t field(std::uint64_t word, int index) {
    return static_cast<std::int64_t>(word >> (fieldBits * index)) & (fieldValues - 1);
}

double knob(const char* n, double d) { const char* v = std::getenv(n); return v ? std::atof(v) : d; }
// These affect only the speed. They were chosen by the cost of ln p at η = 0.2 and 0.32.
const double spheresPerPatch = knob("K_N", 6);
const double turnoversPerVisit = knob("K_T", 0.7);
const double displacementsPerSphere = knob("K_D", 8);
const double kStep = knob("K_S", 0.3);
constexpr double mostTransfersPerVisit = 4096;

} // namespace

TunedFluid::TunedFluid(const Box& box, const Mixture& mixture, const Zone& subvolume, std::span<const Point> spheres)
    : box_(box), subvolume_(subvolume), hard_(mixture.depletant == Depletant::hard),
      grid_(box, mixture.density(), spheres) {
    // A patch stays one diameter short of the box, so that no sphere in it meets a periodic image of another.
    const double side = std::min({std::cbrt(spheresPerPatch / mixture.density()), 8.0, box.shortestSide() - 1});
    side_ = static_cast<std::int32_t>(side * ticksPerSigma);
    const double volume = std::pow(toSigma(side_), 3);
    const double expected = std::max(1.0, mixture.density() * volume);

    // An insertion finds room once in exp(μ_ex) trials. Trying deletions that much less often lets nearly every one
    // succeed, where equal shares would waste half of all trials on rejected deletions.
    const double insertionsPerDeletion = std::exp(mixture.excessChemicalPotential());
    deletionShare_ = std::max<std::int64_t>(1, std::llround(fieldValues / (1 + insertionsPerDeletion)));
    const double deletions = static_cast<double>(deletionShare_) / fieldValues;
    insertionRatio_ = mixture.activity() * volume * deletions / (1 - deletions);

    const double transfersPerTurnover = expected * (1 + insertionsPerDeletion);
    transfersPerVisit_ = std::llround(std::clamp(turnoversPerVisit * transfersPerTurnover, 8.0, mostTransfersPerVisit));
    displacementsPerVisit_ = std::llround((hard_ ? displacementsPerSphere : 1) * expected);
    const double step = hard_ ? std::min(1.0, kStep * 0.32 / mixture.eta) : 0.5;
    stepUnit_ = static_cast<std::int32_t>(toTicks(step) / fieldValues);

    const double visitsPerTurnover = box.volume() / volume * transfersPerTurnover / static_cast<double>(transfersPerVisit_);
    trialsPerTurnover_ = visitsPerTurnover * static_cast<double>(displacementsPerVisit_ + transfersPerVisit_);
}

void TunedFluid::sample(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) {
    // Visits anywhere in the box cover the subvolume too, which therefore needs only rate − 1 more.
    const double extra = (rate - 1) * shellVolume(subvolume_.inner, subvolume_.outer);
    const double nearShare = extra / (extra + box_.volume());
    for (std::int64_t made = 0; made < trials; made += displacementsPerVisit_ + transfersPerVisit_) {
        enterPatch(random.chance(nearShare) ? random.pointIn(box_, subvolume_) : random.pointIn(box_));
        displace(ensemble, random, counts);
        transfer(ensemble, random, counts);
        leavePatch();
    }
}

void TunedFluid::enterPatch(Point centre) {
    corner_ = box_.moved(centre, {-side_ / 2, -side_ / 2, -side_ / 2});
    grid_.gather(corner_, side_, hard_ ? ticksPerSigma : 0, gathered_, local_);
    fixed_ = local_.size();

    // Sorted, so that which sphere a random number picks does not depend on the grid's history.
    entered_.resize(gathered_.size());
    for (std::size_t i = 0; i < entered_.size(); ++i) {
        entered_[i] = gathered_[i];
    }
    std::ranges::sort(entered_);
    for (const Point sphere : entered_) {
        local_.add(sphere);
    }
}

void TunedFluid::leavePatch() {
    for (const Point sphere : entered_) {
        grid_.remove(inBox(sphere));
    }
    for (std::size_t i = fixed_; i < local_.size(); ++i) {
        grid_.add(inBox(local_[i]));
    }
}

void TunedFluid::displace(Ensemble& ensemble, Random& random, MoveCounts& counts) {
    counts.displacements.tried += displacementsPerVisit_;
    for (std::int64_t trial = 0; trial < displacementsPerVisit_; ++trial) {
        counts.displacements.accepted += tryDisplacement(ensemble, random) ? 1 : 0;
    }
}

void TunedFluid::transfer(Ensemble& ensemble, Random& random, MoveCounts& counts) {
    for (std::int64_t trial = 0; trial < transfersPerVisit_; ++trial) {
        const std::uint64_t word = random.bits();
        if (static_cast<std::uint64_t>(field(word, 3)) >= deletionShare_) {
            ++counts.insertions.tried;
            counts.insertions.accepted += tryInsertion(word, ensemble, random) ? 1 : 0;
        } else {
            ++counts.deletions.tried;
            counts.deletions.accepted += tryDeletion(ensemble, random) ? 1 : 0;
        }
    }
}

// The step is symmetric and the sphere stays in the patch, so the reverse move is proposed just as often.
bool TunedFluid::tryDisplacement(Ensemble& ensemble, Random& random) {
    if (movable() == 0) {
        ensemble.blocked();
        return false;
    }
    const std::uint64_t word = random.bits();
    const std::size_t index = fixed_ + (field(word, 3) * movable() >> fieldBits);
    const auto along = [&](int axis) {
        return static_cast<std::int32_t>(2 * field(word, axis) + 1 - fieldValues) * stepUnit_;
    };
    const Point step{along(0), along(1), along(2)};
    const Point from = local_[index];
    const Point to = from + step;

    const bool leaves = std::min({to.x, to.y, to.z}) < 0 || std::max({to.x, to.y, to.z}) >= side_;
    const int withItself = smallSpheresOverlap(step) ? 1 : 0; // the list still holds it at its old place
    if (leaves || (hard_ && local_.countOverlaps(to) > withItself)) {
        ensemble.blocked();
        return false;
    }
    if (!ensemble.accept({.removed = inBox(from), .added = inBox(to)}, random)) {
        return false;
    }
    local_.set(index, to);
    return true;
}

// Accepted with min(1, zV/(N + 1)) for the patch's V and N, corrected for the unequal shares of the two transfers.
bool TunedFluid::tryInsertion(std::uint64_t word, Ensemble& ensemble, Random& random) {
    const auto along = [&](int axis) { return static_cast<std::int32_t>(field(word, axis) * side_ >> fieldBits); };
    const Point point{along(0), along(1), along(2)};
    if (hard_ && local_.countOverlaps(point) > 0) {
        ensemble.blocked();
        return false;
    }
    const double ratio = insertionRatio_ / static_cast<double>(movable() + 1);
    if (!ensemble.accept({.added = inBox(point), .ratio = ratio}, random)) {
        return false;
    }
    local_.add(point);
    return true;
}

// The reverse of an insertion, with the inverse ratio.
bool TunedFluid::tryDeletion(Ensemble& ensemble, Random& random) {
    if (movable() == 0) {
        ensemble.blocked();
        return false;
    }
    const std::size_t index = fixed_ + random.below(movable());
    const double ratio = static_cast<double>(movable()) / insertionRatio_;
    if (!ensemble.accept({.removed = inBox(local_[index]), .ratio = ratio}, random)) {
        return false;
    }
    local_.remove(index);
    return true;
}

} // namespace depletion
