#include "engine/fluid/plain_fluid.h"

#include "engine/fluid/event_chain.h"

#include <algorithm>
#include <cmath>

namespace depletion {
namespace {

using Kind = TrialMove::Kind;
using Obstacle = TrialMove::Obstacle;

/// Hard spheres for event chains, searched one by one.
class ListedSpheres {
public:
    ListedSpheres(const Box& box, double density, std::span<const Point> spheres)
        : box_(box), cells_(box, 1.001 + longestFlight, density, spheres) {}

    Flight flight(Point from, const Heading& heading, double limit) const {
        constexpr double contact = ticksPerSigma + flightMargin;
        Flight flight{std::min(limit, longestFlight * ticksPerSigma)};
        cells_.anyNear(from, [&](Point separation) {
            const double ahead = heading.along(separation);
            const double squaredHalfChord =
                contact * contact + ahead * ahead - separation.squaredLength() * squaredContact;
            if (ahead > leastAhead && squaredHalfChord > 0 && ahead - std::sqrt(squaredHalfChord) < flight.length) {
                flight = {std::max(0.0, ahead - std::sqrt(squaredHalfChord)), true, {box_.moved(from, separation)}};
            }
            return false;
        });
        return flight;
    }

    void move(Located& sphere, Point to) {
        cells_.remove(sphere.position);
        cells_.add(to);
        sphere.position = to;
    }

    std::vector<Point> spheres() const { return cells_.spheres(); }

private:
    static constexpr double longestFlight = 0.3; ///< σs

    Box box_;
    CellList cells_;
};

/// Ideal spheres never meet, so one of them flies for a whole series of chains.
class LoneSphere {
public:
    explicit LoneSphere(std::vector<Point>& spheres) : spheres_(spheres) {}

    static Flight flight(Point /*from*/, const Heading& /*heading*/, double limit) { return {limit}; }

    void move(Located& sphere, Point to) {
        if (spheres_[sphere.slot] != sphere.position) {
            sphere.slot = std::ranges::find(spheres_, sphere.position) - spheres_.begin();
        }
        spheres_[sphere.slot] = sphere.position = to;
    }

private:
    std::vector<Point>& spheres_;
};

} // namespace

PlainFluid::PlainFluid(const Box& box, const Solvent& solvent, const Focus& focus, std::span<const Point> spheres)
    : box_(box), solvent_(solvent), activity_(solvent.activity()), haloPace_(focus.haloPace),
      near_{focus.subvolume, focus.subvolume.volume()} {
    if (haloPace_ > 0 && near_.volume > 0) {
        halo_.zone = focus.halo(box, solvent);
        halo_.volume = halo_.zone.volume() - near_.volume;
    }
    far_.volume = box.volume() - near_.volume - halo_.volume;
    replace(spheres);
}

PlainFluid::Region& PlainFluid::regionOf(Point point) {
    if (near_.zone.contains(box_, point)) {
        return near_;
    }
    return halo_.zone.contains(box_, point) ? halo_ : far_;
}

void PlainFluid::replace(std::span<const Point> spheres) {
    near_.spheres.clear();
    halo_.spheres.clear();
    far_.spheres.clear();
    for (const Point sphere : spheres) {
        regionOf(sphere).spheres.push_back(sphere);
    }
    if (!solvent_.ideal()) {
        cells_.emplace(box_, solvent_.cutOff(), solvent_.density(), spheres);
    }
}

bool PlainFluid::blocks(Point place) const {
    const float core = solvent_.soft() ? solvent_.depletant.pairs().squaredCore : squaredContact;
    return cells_ && cells_->anyNear(place, [core](Point separation) { return squaredTicksOf(separation) < core; });
}

std::int64_t PlainFluid::energyAt(Point place) const {
    std::int64_t sum = 0;
    cells_->anyNear(place, [&sum, &pairs = solvent_.depletant.pairs()](Point separation) {
        sum += pairs.at(separation).value_or(0);
        return false;
    });
    return sum;
}

double PlainFluid::welcome(Point place) {
    return blocks(place) ? 0 : Trial().costing(solvent_.soft() ? energyAt(place) : 0).ratio;
}

double PlainFluid::energy() {
    std::int64_t twice = 0;
    for (const Point sphere : solvent_.soft() ? spheres() : std::vector<Point>()) {
        twice += energyAt(sphere);
    }
    return static_cast<double>(twice) * energyUnit / 2;
}

// A transfer and its reverse choose the same region with the same fixed probability, so each region obeys detailed
// balance with its own V and N.
template <bool watched>
void PlainFluid::makeTrials(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) {
    const double forHalo = std::max(1.0, haloPace_ * rate) * halo_.volume;
    const double focused = rate * near_.volume + forHalo;
    const double focusedShare = std::min(Focus::mostTrials, focused / (focused + far_.volume));
    const auto focusedRegion = [&]() -> Region& {
        return forHalo > 0 && random.chance(forHalo / focused) ? halo_ : near_;
    };
    for (std::int64_t trial = 0; trial < trials; ++trial) {
        Region& region = random.chance(focusedShare) ? focusedRegion() : far_;
        if (random.chance(0.5)) {
            ++counts.insertions.tried;
            counts.insertions.accepted += tryInsertion<watched>(region, ensemble, random) ? 1 : 0;
        } else {
            ++counts.deletions.tried;
            counts.deletions.accepted += tryDeletion<watched>(region, ensemble, random) ? 1 : 0;
        }
    }
}

void PlainFluid::sample(std::int64_t trials, double rate, Ensemble& ensemble, Random& random, MoveCounts& counts) {
    if (watcher()) {
        makeTrials<true>(trials, rate, ensemble, random, counts);
    } else {
        makeTrials<false>(trials, rate, ensemble, random, counts);
    }
}

ChainRecord PlainFluid::runChains(const Enclosure& enclosure, std::int64_t chains, double length, Random& random) {
    std::vector<Point> all = spheres();
    std::vector<Point> movable = all;
    std::erase_if(movable, [&](Point sphere) { return !enclosure.holds(box_, sphere); });
    ChainRecord record;
    if (solvent_.hard()) {
        ListedSpheres listed(box_, solvent_.density(), all);
        record = EventChains(box_, enclosure, listed, random).run(std::move(movable), chains, length, watcherOfAll());
        all = listed.spheres();
    } else {
        LoneSphere lone(all);
        record = EventChains(box_, enclosure, lone, random).run(std::move(movable), chains, length, watcherOfAll());
    }
    replace(all);
    return record;
}

Point PlainFluid::pointIn(const Region& region, Random& random) {
    while (true) {
        const Point point = &region == &far_ ? random.pointIn(box_) : random.pointIn(box_, region.zone);
        if (&region == &near_ || &regionOf(point) == &region) {
            return point;
        }
    }
}

template <bool watched>
[[gnu::always_inline]] inline bool PlainFluid::tryInsertion(Region& region, Ensemble& ensemble, Random& random) {
    const Point point = pointIn(region, random);
    if (blocks(point)) {
        if (watched && watcherOfAll()) {
            judgeWatched(madeIn(region, {Kind::insertion, {}, point, Obstacle::smallSphere}), ensemble, random);
        }
        ensemble.blocked();
        return false;
    }
    Trial trial{.added = point, .ratio = activity_ * region.volume / static_cast<double>(region.spheres.size() + 1)};
    if (solvent_.soft()) {
        trial = trial.costing(energyAt(point));
    }
    if (!judge<watched>(trial, region, ensemble, random)) {
        return false;
    }
    region.spheres.push_back(point);
    if (cells_) {
        cells_->add(point);
    }
    return true;
}

template <bool watched>
[[gnu::always_inline]] inline bool PlainFluid::tryDeletion(Region& region, Ensemble& ensemble, Random& random) {
    if (region.spheres.empty()) {
        if (watched && watcherOfAll()) {
            judgeWatched(madeIn(region, {Kind::deletion, {}, {}, Obstacle::emptyRegion}), ensemble, random);
        }
        ensemble.blocked();
        return false;
    }
    Point& sphere = region.spheres[random.below(region.spheres.size())];
    Trial trial{.removed = sphere, .ratio = static_cast<double>(region.spheres.size()) / (activity_ * region.volume)};
    if (solvent_.soft()) {
        trial = trial.costing(-energyAt(sphere));
    }
    if (!judge<watched>(trial, region, ensemble, random)) {
        return false;
    }
    if (cells_) {
        cells_->remove(sphere);
    }
    sphere = region.spheres.back();
    region.spheres.pop_back();
    return true;
}

template <bool watched>
bool PlainFluid::judge(const Trial& trial, const Region& region, Ensemble& ensemble, Random& random) const {
    if constexpr (watched) {
        return judgeWatched(madeIn(region, trial.asMove()), ensemble, random);
    } else {
        return ensemble.accept(trial, random);
    }
}

TrialMove PlainFluid::madeIn(const Region& region, TrialMove move) const {
    if (near_.volume > 0) {
        move.region = &region == &far_ ? TrialMove::Region::restOfBox : TrialMove::Region::subvolume;
        move.region = &region == &halo_ ? TrialMove::Region::halo : move.region;
    }
    move.volume = region.volume;
    move.count = std::ssize(region.spheres);
    if (cells_ && move.added) {
        move.searched = cells_->cellsNear(*move.added);
    }
    return move;
}

double PlainFluid::trialsPerTurnover() const {
    // Half the trials are deletions, accepted with probability N/zV.
    return 2 * std::max(activity_, solvent_.soft() ? solvent_.density() * solvent_.crowding() : 0) * box_.volume();
}

std::vector<Point> PlainFluid::spheres() const {
    std::vector<Point> all = near_.spheres;
    all.insert(all.end(), halo_.spheres.begin(), halo_.spheres.end());
    all.insert(all.end(), far_.spheres.begin(), far_.spheres.end());
    return all;
}

std::vector<Point> PlainFluid::spheresIn(const Zone& zone) const {
    std::vector<Point> found = spheres();
    std::erase_if(found, [&](Point sphere) { return !zone.contains(box_, sphere); });
    return found;
}

} // namespace depletion
