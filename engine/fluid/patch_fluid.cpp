#include "engine/fluid/patch_fluid.h"

#include "engine/fluid/event_chain.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

using Kind = TrialMove::Kind;
using Obstacle = TrialMove::Obstacle;

// These affect only the speed. They were chosen by the cost of ln p at η = 0.2 and 0.3, which is flat around them.
constexpr double spheresPerPatch = 6;
constexpr double turnoversPerVisit = 0.35;
constexpr double fewestTransfersPerVisit = 64;
constexpr double mostTransfersPerVisit = 4096;
constexpr double displacementsPerSphere = 5;
constexpr double mostEnergiesPerVisit = 128;
constexpr double leastHaloShare = 0.25;

} // namespace

PatchFluid::PatchFluid(const Box& box, const Solvent& solvent, const Focus& focus, std::span<const Point> spheres,
                       Moves moves)
    : box_(box), depletant_(solvent.depletant),
      squaredCore_(solvent.soft() ? depletant_.pairs().squaredCore : squaredContact), reach_(toTicks(solvent.cutOff())),
      subvolume_(focus.subvolume), halo_(focus.halo(box, solvent)), grid_(box, solvent.density(), spheres),
      local_(squaredCore_) {
    const double forHalo = focus.haloPace * halo_.volume();
    haloShare_ = std::max(leastHaloShare, forHalo / (forHalo + subvolume_.volume()));

    // A patch stays a cut-off short of the box, so that no sphere in it feels a periodic image of another.
    const double side = std::min({std::cbrt(spheresPerPatch / solvent.density()), 8.0, 30 - 2 * solvent.cutOff(),
                                  box.shortestSide() - solvent.cutOff()});
    side_ = static_cast<std::int32_t>(toTicks(side) / fieldValues * fieldValues);
    const double volume = std::pow(toSigma(side_), 3);
    const double expected = std::max(1.0, solvent.density() * volume);

    // An insertion finds room once in exp(μ_ex) trials. Trying deletions that much less often lets nearly every one
    // succeed, where equal shares would waste half of all trials on rejected deletions. Among soft spheres an insertion
    // that is not blocked by a core costs as much as a deletion, and may still fail.
    const double bare = std::exp(solvent.excessChemicalPotential());
    const double byCores = Solvent{std::min(0.5, solvent.eta * std::pow(1 + depletant_.core(), 3))}.crowding();
    const double insertionsPerDeletion =
        solvent.soft()
            ? std::sqrt(std::clamp(bare, byCores, std::max(byCores, 4 * solvent.crowding())) * solvent.crowding())
            : bare;
    deletionShare_ = std::max<std::int64_t>(1, std::llround(fieldValues / (1 + insertionsPerDeletion)));
    const double deletions = static_cast<double>(deletionShare_) / fieldValues;
    insertionRatio_ = solvent.activity() * volume * deletions / (1 - deletions);

    const double transfersPerTurnover = expected * (1 + std::max(insertionsPerDeletion, solvent.crowding()));
    transfersPerVisit_ = std::llround(std::clamp(
        turnoversPerVisit * transfersPerTurnover, fewestTransfersPerVisit,
        solvent.soft() ? std::min(mostTransfersPerVisit, mostEnergiesPerVisit * byCores) : mostTransfersPerVisit));
    displacementsPerVisit_ = std::llround(displacementsPerSphere * expected);
    const double step = std::min(1.0, 0.1 / solvent.packing()); // a quarter to a third of the steps succeed
    stepUnit_ = static_cast<std::int32_t>(toTicks(step) / fieldValues);

    const double visitsPerTurnover =
        box.volume() / volume * transfersPerTurnover / static_cast<double>(transfersPerVisit_);
    trialsPerTurnover_ = visitsPerTurnover * static_cast<double>(displacementsPerVisit_ + transfersPerVisit_);
    if (moves == Moves::displacementsOnly) {
        transfersPerVisit_ = 0;
    }
    sieve_ = TransferSieve(transfersPerVisit_, side_, deletionShare_, squaredCore_);
}

template <bool watched>
void PatchFluid::makeTrials(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) {
    // Visits anywhere in the box cover the subvolume too, which therefore needs only rate − 1 more.
    const double extra = (rate - 1) * subvolume_.volume();
    const double nearShare = std::min(Focus::mostTrials, extra / (extra + box_.volume()));
    for (std::int64_t made = 0; made < trials; made += displacementsPerVisit_ + transfersPerVisit_) {
        if (random.chance(nearShare)) {
            enterPatch(random.pointIn(box_, random.chance(haloShare_) ? halo_ : subvolume_));
        } else {
            enterPatch(random.pointIn(box_));
        }
        displace<watched>(ensemble, random, counts);
        transfer<watched>(ensemble, random, counts);
        leavePatch();
    }
}

void PatchFluid::sample(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) {
    if (watcher()) {
        makeTrials<true>(trials, rate, ensemble, random, counts);
    } else {
        makeTrials<false>(trials, rate, ensemble, random, counts);
    }
}

double PatchFluid::welcome(Point place) {
    grid_.gather(place, 1, gathered_, local_, reach_);
    if (gathered_.size() > 0 || local_.countOverlaps({}) > 0) {
        return 0;
    }
    return depletant_.soft() ? Trial().costing(energyAt({})).ratio : 1;
}

double PatchFluid::energy() {
    std::int64_t twice = 0;
    for (const Point sphere : depletant_.soft() ? spheres() : std::vector<Point>()) {
        grid_.gather(sphere, 1, gathered_, local_, reach_);
        twice += energyAt({});
    }
    return static_cast<double>(twice) * energyUnit / 2;
}

ChainRecord PatchFluid::runChains(const Enclosure& enclosure, std::int64_t chains, double length, Random& random) {
    std::vector<Point> movable = enclosure.ball.outer > 0 ? grid_.spheresIn(enclosure.ball) : grid_.spheres();
    std::erase_if(movable, [&](Point sphere) { return !enclosure.holds(box_, sphere); });
    return EventChains(box_, enclosure, grid_, random).run(std::move(movable), chains, length, watcherOfAll());
}

void PatchFluid::enterPatch(Point centre) {
    corner_ = box_.moved(centre, {-side_ / 2, -side_ / 2, -side_ / 2});
    grid_.gather(corner_, side_, gathered_, local_, reach_);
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

void PatchFluid::leavePatch() {
    for (const Point sphere : entered_) {
        grid_.remove(inBox(sphere));
    }
    for (std::size_t i = fixed_; i < local_.size(); ++i) {
        grid_.add(inBox(local_[i]));
    }
}

template <bool watched>
void PatchFluid::displace(Ensemble& ensemble, Random& random, MoveCounts& counts) {
    counts.displacements.tried += displacementsPerVisit_;
    for (std::int64_t trial = 0; trial < displacementsPerVisit_; ++trial) {
        counts.displacements.accepted += tryDisplacement<watched>(ensemble, random) ? 1 : 0;
    }
}

// The trials take effect one after the other: each accepted one updates the sieve for those that follow.
template <bool watched>
void PatchFluid::transfer(Ensemble& ensemble, Random& random, MoveCounts& counts) {
    sieve_.draw(random, local_);
    for (std::size_t next = 0; next < sieve_.size(); ++next) {
        std::size_t trial = sieve_.nextPassing(next);
        while (trial < sieve_.size() && !sieve_.deletes(trial) && local_.countOverlaps(sieve_.place(trial)) > 0) {
            trial = sieve_.nextPassing(trial + 1);
        }
        if (watched && watcherOfAll()) {
            tellBlockedInsertions(next, trial, ensemble, random);
        }
        const auto blocked = static_cast<std::int64_t>(trial - next);
        ensemble.blocked(blocked);
        counts.insertions.tried += blocked;
        if (trial == sieve_.size()) {
            break;
        }
        next = trial;
        if (sieve_.deletes(trial)) {
            ++counts.deletions.tried;
            counts.deletions.accepted += tryDeletion<watched>(trial, ensemble, random) ? 1 : 0;
        } else {
            ++counts.insertions.tried;
            counts.insertions.accepted += tryInsertion<watched>(trial, ensemble, random) ? 1 : 0;
        }
    }
}

template <bool watched>
bool PatchFluid::judge(const Trial& trial, Ensemble& ensemble, Random& random) const {
    if constexpr (watched) {
        return tell(trial.asMove(), ensemble, random);
    } else {
        return ensemble.accept(trial, random);
    }
}

bool PatchFluid::tell(TrialMove move, Ensemble& ensemble, Random& random) const {
    const auto span = [this](std::int32_t low) { return Cells::Span{low, low + side_}; };
    move.region = TrialMove::Region::patch;
    move.volume = std::pow(toSigma(side_), 3);
    move.count = static_cast<std::int64_t>(movable());
    move.deletionsPerInsertion =
        static_cast<double>(deletionShare_) / static_cast<double>(fieldValues - deletionShare_);
    move.searched = grid_.gathered(corner_);
    move.patch = {{span(corner_.x), span(corner_.y), span(corner_.z)}};
    return judgeWatched(move, ensemble, random);
}

void PatchFluid::tellBlockedInsertions(std::size_t first, std::size_t end, Ensemble& ensemble, Random& random) const {
    for (std::size_t trial = first; trial < end; ++trial) {
        tell({Kind::insertion, {}, inBox(sieve_.place(trial)), Obstacle::smallSphere}, ensemble, random);
    }
}

// The step is symmetric and the sphere stays in the patch, so the reverse move is proposed just as often.
template <bool watched>
bool PatchFluid::tryDisplacement(Ensemble& ensemble, Random& random) {
    if (movable() == 0) {
        if (watched && watcherOfAll()) {
            tell({Kind::displacement, {}, {}, Obstacle::emptyRegion}, ensemble, random);
        }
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

    const auto wide = [](std::int32_t coordinate) { return static_cast<std::uint32_t>(coordinate); }; // < 0 is huge
    const bool leaves = std::max({wide(to.x), wide(to.y), wide(to.z)}) >= wide(side_);
    const int withItself = squaredTicksOf(step) < squaredCore_ ? 1 : 0; // the list still holds it at its old place
    if (leaves || local_.countOverlaps(to) > withItself) {
        if (watched && watcherOfAll()) {
            tell({Kind::displacement, inBox(from), inBox(to), leaves ? Obstacle::patchWall : Obstacle::smallSphere},
                 ensemble, random);
        }
        ensemble.blocked();
        return false;
    }
    Trial trial{.removed = inBox(from), .added = inBox(to)};
    if (depletant_.soft()) {
        trial = trial.costing(energyAt(to) - depletant_.pairs().at(step).value_or(0) - energyAt(from));
    }
    if (!judge<watched>(trial, ensemble, random)) {
        return false;
    }
    local_.set(index, to);
    return true;
}

// Accepted with min(1, zV/(N + 1)) for the patch's V and N, corrected for the unequal shares of the two transfers.
template <bool watched>
[[gnu::always_inline]] inline bool PatchFluid::tryInsertion(std::size_t trial, Ensemble& ensemble, Random& random) {
    const Point point = sieve_.place(trial);
    Trial insertion{.added = inBox(point), .ratio = insertionRatio_ / static_cast<double>(movable() + 1)};
    if (depletant_.soft()) {
        insertion = insertion.costing(energyAt(point));
    }
    if (!judge<watched>(insertion, ensemble, random)) {
        return false;
    }
    local_.add(point);
    sieve_.update(point, 1, trial);
    return true;
}

// The reverse of an insertion, with the inverse ratio.
template <bool watched>
[[gnu::always_inline]] inline bool PatchFluid::tryDeletion(std::size_t trial, Ensemble& ensemble, Random& random) {
    if (movable() == 0) {
        if (watched && watcherOfAll()) {
            tell({Kind::deletion, {}, {}, Obstacle::emptyRegion}, ensemble, random);
        }
        ensemble.blocked();
        return false;
    }
    const std::size_t index = fixed_ + random.below(movable());
    Trial deletion{.removed = inBox(local_[index]), .ratio = static_cast<double>(movable()) / insertionRatio_};
    if (depletant_.soft()) {
        deletion = deletion.costing(-energyAt(local_[index]));
    }
    if (!judge<watched>(deletion, ensemble, random)) {
        return false;
    }
    sieve_.update(local_[index], -1, trial);
    local_.remove(index);
    return true;
}

} // namespace depletion
