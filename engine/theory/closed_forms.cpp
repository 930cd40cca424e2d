#include "engine/theory/closed_forms.h"

#include <cmath>
#include <numbers>

namespace depletion::theory {
namespace {

using std::numbers::pi;

/// What volume, area, mean curvature and Gaussian curvature of the exclusion surface each cost, by White Bear II.
struct Coefficients {
    explicit Coefficients(const Solvent& solvent) : pressure(solvent.density()) {
        const double eta = solvent.eta;
        if (solvent.ideal() || eta == 0) {
            return;
        }
        const double rho = solvent.density();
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

/// Of an exclusion surface with the curvature `own`, the part inside the other zone, which it enters by `depth`.
double capArea(double own, double other, double depth) {
    return pi * depth * (2 - other * depth) / (own + other - own * other * depth);
}

/// Rounding must not put r = 1.1 at q = 0.1 on the near side of the morphometric jump.
bool zonesOverlap(double gap) {
    return gap < 1 - 1e-9;
}

} // namespace

double lensVolume(const System& system, double gap) {
    return zonesOverlap(gap + 1 - system.partingGap()) ? system.lensVolume(gap) : 0;
}

double asakuraOosawa(const System& system, double gap) {
    return -system.solvent.density() * lensVolume(system, gap);
}

double thirdOrder(const System& system, double gap) {
    const double l = gap - 1;
    const double eta = system.solvent.eta;
    const double higher = system.solvent.hard() ? 9 * l + 12 * l * l + (36 * l + 30 * l * l) * eta : 0;
    return zonesOverlap(gap) ? -system.effectiveRadius() * eta * (3 * l * l + higher * eta) : 0;
}

double derjaguin(const System& system, double gap) {
    const Coefficients fluid(system.solvent);
    const double depth = 1 - gap;
    return zonesOverlap(gap) ? -pi * system.effectiveRadius() * depth * (fluid.pressure * depth / 2 + 2 * fluid.tension)
                             : 0;
}

double morphometric(const System& system, double gap) {
    if (!zonesOverlap(gap)) {
        return 0;
    }
    const Coefficients fluid(system.solvent);
    const double depth = 1 - gap;
    const std::array curvatures{system.a().curvature(), system.b().curvature()};
    double area = 0;
    double curvature = 0;
    double creaseRadius = 0;
    double creaseAngle = pi; // between the normals of the two zones where they meet
    for (const auto& [own, other] : {curvatures, std::array{curvatures[1], curvatures[0]}}) {
        const double cap = capArea(own, other, depth);
        area -= cap;
        curvature -= cap * own;
        creaseRadius = std::sqrt(cap / pi * (1 - own * own * cap / (4 * pi)));
        creaseAngle -= std::acos(1 - own * own * cap / (2 * pi));
    }
    curvature -= pi * creaseRadius * creaseAngle;
    return -fluid.pressure * lensVolume(system, gap) + fluid.tension * area + fluid.bending * curvature -
           4 * pi * fluid.gaussian;
}

} // namespace depletion::theory
