#include "engine/methods/force/chain_geometry.h"

#include "engine/sampling/geometry.h"

#include <cmath>

namespace depletion {
namespace {

// In σs. These affect only the speed, which is flat around them.
constexpr double ballMargin = 0.7;
constexpr double haloDepth = 1.5;

} // namespace

double chainLengthPerTrial(const Mixture& mixture) {
    // So that the chains take about nine tenths of the time. Transfers get cheaper as more of them are blocked.
    return std::max(0.15, 30 / (12 + std::exp(mixture.excessChemicalPotential())));
}

ChainGeometry::ChainGeometry(const Settings& settings, double r) : surface_(settings) {
    const Box box = boxOf(settings);
    const double distance = r / settings.mixture.q;
    const double radius = settings.mixture.exclusionRadius();
    widest_ = {.bigSpheres = {{}, {toTicks(distance), 0, 0}}, .exclusionRadius = radius};

    const double toEdge = std::sqrt(distance * distance / 4 + radius * radius - distance * radius * surface_.edge());
    const double room = box.shortestSide() / 2;
    if (toEdge + ballMargin < room) {
        const Point middle{toTicks(distance / 2), 0, 0};
        leastRadius_ = toEdge + 0.01;
        widest_.ball = {middle, 0, toEdge + ballMargin};
        subvolume_ = {middle, 0, std::min(toEdge + haloDepth, room)};
        subvolumeRate_ = 10 * box.volume() / subvolume_.volume();
        speedUp_ = subvolumeRate_ / (1 + (subvolumeRate_ - 1) * subvolume_.volume() / box.volume());
    }
}

double ChainGeometry::forceOf(const ChainRecord& record, double length) const {
    const double density = densityPerHit(record, length);
    double force = 0;
    for (const ChainRecord::Hit& hit : record.hits) {
        if (const double cosine = cosineOf(hit); cosine > surface_.edge()) {
            force += density * surface_.weight(cosine);
        }
    }
    return force;
}

Enclosure ChainGeometry::enclosure(Random& random) const {
    Enclosure drawn = widest_;
    drawn.ball.outer = leastRadius_ + (widest_.ball.outer - leastRadius_) * random.uniform();
    return drawn;
}

} // namespace depletion
