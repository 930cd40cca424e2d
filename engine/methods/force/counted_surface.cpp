#include "engine/methods/force/counted_surface.h"

#include "engine/methods/geometry.h"

namespace depletion {
namespace {

// In σs of the gap between the two surfaces, when the big spheres touch.
constexpr double capEdgeWidth = 1; ///< a wavelength of the layers
constexpr double ringWidth = 0.5;
constexpr double ringEdgeWidth = 1;

// In σs. These affect only the speed, which is flat around them.
constexpr double ballMargin = 0.7;
constexpr double haloDepth = 1.5;

/// cos θ of the points on B's exclusion surface that are `gap` − 1 from that of A, when the two touch.
double cosineAt(const Mixture& mixture, double gap) {
    const double radius = mixture.exclusionRadius();
    const double r = mixture.bigDiameter();
    return (r * r + radius * radius - std::pow(radius + gap - 1, 2)) / (2 * r * radius);
}

} // namespace

CountedSurface::CountedSurface(const Settings& settings) {
    const Mixture& mixture = settings.mixture;
    const double ringStart = settings.farGap + capEdgeWidth + ringWidth;
    if (settings.surface == Surface::whole || cosineAt(mixture, ringStart + ringEdgeWidth) <= -1) {
        return;
    }
    capStart_ = cosineAt(mixture, settings.farGap);
    capEnd_ = cosineAt(mixture, settings.farGap + capEdgeWidth);
    ringStart_ = cosineAt(mixture, ringStart);
    ringEnd_ = cosineAt(mixture, ringStart + ringEdgeWidth);

    // dA ∝ d cos θ, so these are ∫ cap × cos θ and ∫ ring.
    const double cap = (1 - capStart_ * capStart_) / 2 + (capStart_ - capEnd_) * (2 * capStart_ + capEnd_) / 6;
    const double ring = (capStart_ + capEnd_) / 2 - (ringStart_ + ringEnd_) / 2;
    ringWeight_ = cap / ring;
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

Enclosure ChainGeometry::enclosure(Random& random) const {
    Enclosure drawn = widest_;
    drawn.ball.outer = leastRadius_ + (widest_.ball.outer - leastRadius_) * random.uniform();
    return drawn;
}

} // namespace depletion
