#include "engine/methods/force/counted_surface.h"

#include "engine/model/bulk_decay.h"

#include <cmath>
#include <functional>
#include <numbers>

namespace depletion {
namespace {

/// In σs of the local gap, between the two fades.
constexpr double ringWidth = 0.6;
/// Of the same. In a smaller cap the fluid's slow noise would be left, and little would be gained.
constexpr double leastCapEnd = 0.5;

} // namespace

double CountedSurface::cosineAt(double area) const {
    return 1 - own_ * own_ * area / (2 * std::numbers::pi);
}

double CountedSurface::angleAt(double area) const {
    return std::acos(std::max(-1.0, cosineAt(area)));
}

// The squared distance from a point on the axis grows linearly with the area, on a sphere as on a plane.
double CountedSurface::areaAt(double gap) const {
    return std::numbers::pi * gap * (2 + other_ * (gap - 2 * overlap_)) / (own_ + other_ - own_ * other_ * overlap_);
}

double CountedSurface::gapAt(double area) const {
    const double scaled = area * (own_ + other_ - own_ * other_ * overlap_) / std::numbers::pi;
    const double rest = 1 - other_ * overlap_;
    return area > 0 ? scaled / (rest + std::sqrt(rest * rest + other_ * scaled)) : 0;
}

double CountedSurface::fade(double gap, double start) const {
    if (gap <= start || gap >= start + wavelength_) {
        return gap <= start ? 1 : 0;
    }
    return 1 - std::expm1(damping_ * (gap - start)) / std::expm1(damping_ * wavelength_);
}

// A fade is a mixture of sharp edges. Simpson's rule sums over where they lie.
template <class Integral>
double CountedSurface::faded(double start, Integral integral) const {
    constexpr int intervals = 32;
    const double growth = std::exp(damping_ * wavelength_ / intervals);
    double sum = 0;
    double weights = 0;
    double density = 1;
    for (int i = 0; i <= intervals; ++i, density *= growth) {
        const double weight = density * (i % intervals == 0 ? 1 : 2 + 2 * (i % 2));
        sum += weight * integral(areaAt(start + i * wavelength_ / intervals));
        weights += weight;
    }
    return sum / weights;
}

CountedSurface::CountedSurface(const Settings& settings, const Body& own, const Body& other)
    : own_(own.curvature()), other_(other.curvature()), overlap_(settings.system.partingGap()),
      capWanted_(settings.tuning.surface != Surface::whole), capEnd_(settings.tuning.farGap) {
    if (settings.system.solvent.hard()) {
        const std::complex<double> rate = hard_spheres::decayRate(settings.system.solvent.eta);
        wavelength_ = 2 * std::numbers::pi / rate.imag();
        damping_ = -rate.real();
    }
    layOut();
}

CountedSurface CountedSurface::opposite() const {
    CountedSurface surface = *this;
    if (own_ != other_) {
        std::swap(surface.own_, surface.other_);
        surface.layOut();
    }
    return surface;
}

// What a cap misses of F swings and decays with the local gap g at its edge, so what it misses of W is that over dg/dh.
// Here g = capEnd + ln(1 + damping × h)/damping, which keeps the quotient as it is at contact.
CountedSurface CountedSurface::taperedTo(double gap) const {
    CountedSurface surface = *this;
    surface.overlap_ -= gap;
    surface.capEnd_ = std::max(leastCapEnd, capEnd_ - gap + std::log1p(damping_ * gap) / damping_);
    surface.layOut();
    return surface;
}

void CountedSurface::layOut() {
    ringEnd_ = capEnd_ + wavelength_ + ringWidth;
    const double all = own_ > 0 ? 4 * std::numbers::pi / (own_ * own_) : INFINITY;
    // A layer can take in the other body's centre, and then there is no local gap.
    whole_ = !capWanted_ || other_ * overlap_ > 1 + 1e-9 || areaAt(ringEnd_ + wavelength_) >= all;
    edge_ = whole_ ? all : areaAt(ringEnd_ + wavelength_);
    noise_ = all / 3;
    if (!whole_) {
        const double cap = faded(capEnd_, [this](double area) { return area * (1 + cosineAt(area)) / 2; });
        ringWeight_ = cap / (faded(ringEnd_, std::identity()) - faded(capEnd_, std::identity()));
        noise_ = cap * (1 + ringWeight_);
    }
}

double CountedSurface::weight(double area) const {
    if (whole_) {
        return cosineAt(area);
    }
    const double gap = gapAt(area);
    const double cap = fade(gap, capEnd_);
    return cap * cosineAt(area) - ringWeight_ * (fade(gap, ringEnd_) - cap);
}

CountedSurfaces::CountedSurfaces(const Settings& settings, double gap)
    : array([onA = CountedSurface(settings, settings.system.a(), settings.system.b())] {
          return array{onA, onA.opposite()};
      }()),
      tapered_(settings.tuning.surface == Surface::tapered && settings.system.knownDecay() && !at(0).whole() &&
               !at(1).whole()) {
    if (tapered_ && gap > 0) {
        // The time of a hit grows as the volume in which the chains run.
        const auto cost = [this] { return at(primary()).noise() * std::pow(at(primary()).edge(), 1.5); };
        const double atContact = cost();
        for (CountedSurface& surface : *this) {
            surface = surface.taperedTo(gap);
        }
        relativeError_ = std::sqrt(cost() / atContact);
    }
}

bool CountedSurfaces::countsBoth() const {
    return at(1 - primary()).noise() < 3 * at(primary()).noise();
}

} // namespace depletion
