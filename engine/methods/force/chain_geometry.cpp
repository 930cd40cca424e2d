#include "engine/methods/force/chain_geometry.h"

#include "engine/model/arrangement.h"

#include <cmath>
#include <numbers>

namespace depletion {
namespace {

// In σs. These affect only the speed, which is flat around them.
constexpr double ballMargin = 0.7;
constexpr double haloDepth = 1.5;

} // namespace

double chainLengthPerTrial(const Solvent& solvent) {
    // So that the chains take about nine tenths of the time. Transfers get cheaper as more of them are blocked.
    const double length = 30 / (12 + solvent.crowding());
    // In a thin fluid a smaller share is nearly as good, and the first error bar waits for the transfers.
    return solvent.ideal() ? length : std::clamp(length, 0.15, 0.6);
}

double testsPerTrial(const Solvent& solvent) {
    // Ideal spheres have no say in it. Among others, more would meet the same holes again.
    return solvent.ideal() ? 8 : 0.25;
}

ChainGeometry::ChainGeometry(const Settings& settings, double r)
    : surfaces_(settings, settings.system.gap(r)), twins_(settings.system.twins()) {
    const Arrangement pair(settings, r);
    const Box& box = pair.box();
    widest_.bodies = {pair.a(), pair.b()};

    // The ball is centred midway between the two poles.
    const double toPole = (settings.system.gap(r) - settings.system.partingGap()) / 2;
    const auto toEdgeOf = [toPole, coating = pair.b().felt() - pair.b().reach()](const CountedSurface& surface) {
        const double across = std::max(0.0, 1 + toPole * surface.curvature()) * surface.edge() / std::numbers::pi;
        return std::sqrt(toPole * toPole + across) + coating;
    };
    const double room = box.shortestSide() / 2;
    const auto fits = [&](const CountedSurface& surface) { return toEdgeOf(surface) + ballMargin < room; };
    const int primary = surfaces_.primary();
    const CountedSurface& other = surfaces_[1 - primary];
    // A ring on a wall that is too wide for the ball may be too wide for the box.
    const bool round = other.curvature() > 0;
    const bool both = surfaces_.countsBoth() && (round || runsChains(settings.system)) &&
                      (fits(other) || (!fits(charted()) && round));
    shares_[1 - primary] = both ? charted().noise() / (charted().noise() + other.noise()) : 0;
    shares_[primary] = 1 - shares_[1 - primary];

    if (const double toEdge = std::max(toEdgeOf(charted()), both ? toEdgeOf(other) : 0); toEdge + ballMargin < room) {
        const Point middle{toTicks(pair.a().reach() + toPole), 0, 0};
        leastRadius_ = toEdge + 0.01;
        widest_.ball = {middle, 0, toEdge + ballMargin};
        subvolume_ = {middle, 0, std::min(toEdge + haloDepth, room)};
        subvolumeRate_ = 10 * box.volume() / subvolume_.volume();
        speedUp_ = subvolumeRate_ / (1 + (subvolumeRate_ - 1) * subvolume_.volume() / box.volume());
    }
}

ChainCount ChainGeometry::runChains(Fluid& fluid, double length, Random& random) const {
    Enclosure enclosure = widest_;
    enclosure.ball.outer = leastRadius_ + (widest_.ball.outer - leastRadius_) * random.uniform();
    const auto chains = static_cast<std::int64_t>(length / chainLength) + 1;
    ChainRecord record = fluid.runChains(enclosure, chains, chainLength, random);
    const double densityPerHit = 4 * static_cast<double>(record.movable) / (static_cast<double>(chains) * chainLength);
    return summed(std::move(record), densityPerHit);
}

ChainCount ChainGeometry::insertTests(Fluid& fluid, const TestInsertions& tests, double count, Random& random) const {
    ChainRecord record;
    for (const int body : {0, 1}) {
        if (shares_[body] > 0) {
            tests.make(body, surfaces_[body].edge(), std::llround(shares_[body] * count) + 1, fluid, random, record);
        }
    }
    return summed(std::move(record), 1);
}

ChainCount ChainGeometry::summed(ChainRecord record, double densityPerHit) const {
    ChainCount count{std::move(record), densityPerHit};
    for (const ChainRecord::Hit& hit : count.record.hits) {
        const CountedSurface& surface = surfaces_[hit.body];
        if (const double area = areaOf(hit); shares_[hit.body] > 0 && area < surface.edge()) {
            count.force += shares_[hit.body] * densityPerHit * surface.weight(area) * hit.weight;
            ++count.hits;
        }
    }
    return count;
}

double ChainGeometry::countedArea() const {
    return 2 * shares_[surfaces_.primary()] * charted().edge();
}

double ChainGeometry::chartedShare(const ChainRecord::Hit& hit) const {
    if (twins_) {
        return 0.5;
    }
    return hit.body == surfaces_.primary() ? 1 : 0;
}

double ChainGeometry::areaOf(const ChainRecord::Hit& hit) const {
    return widest_.bodies[hit.body].areaFromPole(hit.body == 0 ? hit.offset : Point{} - hit.offset);
}

} // namespace depletion
