#include "engine/methods/force/counted_surface.h"

#include "engine/model/bulk_decay.h"

#include <cmath>
#include <numbers>

namespace depletion {
namespace {

/// In σs of the local gap, between the two fades.
constexpr double ringWidth = 0.6;

} // namespace

double CountedSurface::gapAt(double cosine) const {
    return std::sqrt(diameter_ * diameter_ + radius_ * radius_ - 2 * diameter_ * radius_ * cosine) - radius_ + 1;
}

double CountedSurface::cosineAt(double gap) const {
    const double distance = radius_ + gap - 1;
    return (diameter_ * diameter_ + radius_ * radius_ - distance * distance) / (2 * diameter_ * radius_);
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
        sum += weight * integral(cosineAt(start + i * wavelength_ / intervals));
        weights += weight;
    }
    return sum / weights;
}

CountedSurface::CountedSurface(const Settings& settings)
    : diameter_(settings.mixture.bigDiameter()), radius_(settings.mixture.exclusionRadius()), capEnd_(settings.farGap) {
    if (settings.mixture.depletant == Depletant::hard) {
        const std::complex<double> rate = hard_spheres::decayRate(settings.mixture.eta);
        wavelength_ = 2 * std::numbers::pi / rate.imag();
        damping_ = -rate.real();
    }
    ringEnd_ = capEnd_ + wavelength_ + ringWidth;
    if (settings.surface == Surface::cap && cosineAt(ringEnd_ + wavelength_) > -1) {
        edge_ = cosineAt(ringEnd_ + wavelength_);
        const auto area = [](double cosine) { return 1 - cosine; };
        const auto force = [](double cosine) { return (1 - cosine * cosine) / 2; };
        ringWeight_ = faded(capEnd_, force) / (faded(ringEnd_, area) - faded(capEnd_, area));
    }
}

double CountedSurface::weight(double cosine) const {
    if (whole()) {
        return cosine;
    }
    const double gap = gapAt(cosine);
    const double cap = fade(gap, capEnd_);
    return cap * cosine - ringWeight_ * (fade(gap, ringEnd_) - cap);
}

} // namespace depletion
