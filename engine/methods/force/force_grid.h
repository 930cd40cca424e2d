#pragma once

#include "engine/methods/force/counted_surface.h"

#include <complex>
#include <map>
#include <vector>

namespace depletion {

/// The separations at which method VI measures the force, and how W follows from it. The grid does not depend on the
/// separations asked for, so adding one changes no other.
///
/// Up to `farGap`, F is a cubic through the four nearest nodes. It has a cusp where the exclusion zones part, and more
/// where the edges of two square wells do. No cubic reaches across one, and the nodes crowd at the first. Beyond
/// `farGap`, F is 0 or, among hard spheres, the bulk fluid's damped cosine, with amplitude and phase fitted to the
/// nodes of the next σs. All this is linear in the measured forces.
class ForceGrid {
public:
    /// What the force at each node (σb) counts for in a sum.
    using Weights = std::map<double, double>;

    explicit ForceGrid(const Settings& settings);

    /// For W (kT) and F (kT/σs) at a separation `r` (σb). Empty where both are known to be negligible.
    Weights potential(double r) const;
    Weights force(double r) const;

    /// Those that the settings' separations need, ascending.
    std::vector<double> nodes() const;
    bool fitsTail() const { return system_.knownDecay(); }
    /// Where the fit takes over, σb.
    double fitStart() const { return system_.gridSeparation(gaps_[firstFitted_]); }

    /// What the quadrature, the fit of the tail and the counting on a cap can each be off by in W(r), kT.
    struct Allowance {
        double quadrature = 0;
        double tail = 0;
        double cap = 0;

        double total() const { return std::hypot(quadrature, tail, cap); }
    };
    Allowance allowance(double r) const;

private:
    bool negligibleAt(double gap) const;
    /// The index of the node at which the interval that holds this gap begins.
    std::size_t intervalOf(double gap) const;
    void addCubic(Weights& weights, std::size_t interval, double gap, double factor) const;
    /// Adds Re(C × `shape`), where W = Re[C exp(t h)]/r is the fitted tail. At a wall it has no 1/r.
    void addFit(Weights& weights, std::complex<double> shape) const;
    std::complex<double> tailPotential(double gap) const;
    std::complex<double> tailForce(double gap) const;

    System system_;
    double nearest_; ///< of the separations asked for
    CountedSurfaces surfaces_;
    double step_;
    std::vector<double> gaps_;
    std::vector<double> cusps_;
    std::size_t firstFitted_ = 0;
    std::complex<double> decayRate_;
};

} // namespace depletion
