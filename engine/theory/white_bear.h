#pragma once

// Fundamental measure theory in the version White Bear II (Hansen-Goos and Roth, 2006), in spherical or planar
// symmetry.

#include <array>
#include <cmath>
#include <numbers>

namespace depletion::theory {

/// The weighted densities that one kind of sphere makes: n₃, n₂, and the radial part of the vector n₂. The other three
/// are multiples of these.
struct Measures {
    double volume = 0;
    double surface = 0;
    double vector = 0;
};

/// ∂Φ/∂n_α of the free-energy density Φ, in a fluid of spheres of diameter 1.
struct Slopes {
    explicit Slopes(const Measures& n) {
        using std::numbers::pi;
        const double x = n.volume;
        const double hole = 1 - x;
        const double logHole = std::log1p(-x);
        // φ₂ and φ₃ with their derivatives. Near 0 the closed forms lose every digit.
        std::array phi{x * x / 3 + x * x * x / 6, 2 * x / 3 + x * x / 2, 4 * x / 3 - x * x / 6, 4.0 / 3 - x / 3};
        if (x > 1e-3) {
            const double scaled = logHole / (x * x);
            phi = {2 - x + 2 * hole * x * scaled, -1 - 2 / x - 2 * scaled, 2 / x - 3 + 2 * x + 2 * hole * hole * scaled,
                   2 - (2 + 2 * hole) / (x * x) - 4 * hole * scaled / x};
        }
        // Φ = −n₀ ln(1 − n₃) + f₂ (n₁n₂ − v₁v₂) + f₃ (n₂³ − 3 n₂v₂²), with n₀ = n₂/π, n₁ = n₂/2π and v₁ = v₂/2π.
        const double f2 = (1 + phi[0] / 3) / hole;
        const double f3 = (1 - phi[2] / 3) / (24 * pi * hole * hole);
        const double f2Slope = (phi[1] / 3 + f2) / hole;
        const double f3Slope = -phi[3] / (72 * pi * hole * hole) + 2 * f3 / hole;
        const double s = n.surface;
        const double v = n.vector;
        n0 = -logHole;
        n1 = f2 * s;
        n2 = f2 * s / (2 * pi) + 3 * f3 * (s * s - v * v);
        n3 = s / (pi * hole) + f2Slope * (s * s - v * v) / (2 * pi) + f3Slope * s * (s * s - 3 * v * v);
        v1 = -f2 * v;
        v2 = -f2 * v / (2 * pi) - 6 * f3 * s * v;
    }

    /// What multiplies each of the three weight functions of a sphere of this radius.
    Measures actingOn(double radius) const {
        const double perCurvature = 1 / (4 * std::numbers::pi * radius);
        return {n3, n2 + (n1 + n0 / radius) * perCurvature, v2 + v1 * perCurvature};
    }

    double n0;
    double n1;
    double n2;
    double n3;
    double v1;
    double v2;
};

} // namespace depletion::theory
