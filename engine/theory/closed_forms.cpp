#include "engine/theory/closed_forms.h"

#include <cmath>
#include <numbers>

namespace depletion::theory {
namespace {

using std::numbers::pi;

/// What volume, area, mean curvature and Gaussian curvature of the exclusion surface each cost, by White Bear II.
struct Coefficients {
    explicit Coefficients(const Mixture& mixture) : pressure(mixture.density()) {
        const double eta = mixture.eta;
        if (mixture.depletant == Depletant::ideal || eta == 0) {
            return;
        }
        const double rho = mixture.density();
        const double logarithm = std::log1p(-eta) / (3 * eta);
        const auto cubic = [eta](double a, double b, double c, double d) {
            return (a + eta * (b + eta * (c + eta * d))) / (3 * std::pow(1 - eta, 3));
        };
        pressure = 3 * rho * cubic(1, 1, 1, -1);
        tension = -rho / 2 * (cubic(1, 2, 8, -5) + logarithm);
        bending = rho / 4 * (cubic(4, -10, 20, -8) + 4 * logarithm);
        gaussian = rho / 8 * (cubic(-4, 11, -13, 4) - 4 * logarithm);
    }

    double pressure;
    double tension = 0;
    double bending = 0;
    double gaussian = 0;
};

/// Rounding must not put r = 1.1 at q = 0.1 on the near side of the morphometric jump.
bool zonesOverlap(double gap) {
    return gap < 1 - 1e-9;
}

} // namespace

double lensVolume(const Mixture& mixture, double gap) {
    const double distance = mixture.bigDiameter() + gap;
    return zonesOverlap(gap) ? pi / 12 * (1 - gap) * (1 - gap) * (4 * mixture.exclusionRadius() + distance) : 0;
}

double asakuraOosawa(const Mixture& mixture, double gap) {
    return -mixture.density() * lensVolume(mixture, gap);
}

double thirdOrder(const Mixture& mixture, double gap) {
    const double l = gap - 1;
    const double eta = mixture.eta;
    const double higher = mixture.depletant == Depletant::hard ? 9 * l + 12 * l * l + (36 * l + 30 * l * l) * eta : 0;
    return zonesOverlap(gap) ? -mixture.exclusionRadius() * eta * (3 * l * l + higher * eta) : 0;
}

double derjaguin(const Mixture& mixture, double gap) {
    const Coefficients fluid(mixture);
    const double depth = 1 - gap;
    return zonesOverlap(gap)
               ? -pi * mixture.exclusionRadius() * depth * (fluid.pressure * depth / 2 + 2 * fluid.tension)
               : 0;
}

double morphometric(const Mixture& mixture, double gap) {
    if (!zonesOverlap(gap)) {
        return 0;
    }
    const Coefficients fluid(mixture);
    const double radius = mixture.exclusionRadius();
    const double half = (mixture.bigDiameter() + gap) / 2;
    const double area = -2 * pi * radius * (1 - gap);
    // The second term is the crease in which the two zones meet.
    const double curvature =
        area / radius - 2 * pi * std::sqrt(radius * radius - half * half) * std::asin(half / radius);
    return -fluid.pressure * lensVolume(mixture, gap) + fluid.tension * area + fluid.bending * curvature -
           4 * pi * fluid.gaussian;
}

} // namespace depletion::theory
