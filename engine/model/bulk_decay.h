#pragma once

#include <complex>

namespace depletion::hard_spheres {

/// Far from any disturbance, the fluid's density at a distance r (σs) swings as Re[C exp(t r)]/r, and so does W. This
/// is t: −1/(decay length) + 2πi/wavelength. It is the leading pole of the Percus–Yevick structure factor, with the
/// correction of Verlet and Weis.
std::complex<double> decayRate(double eta);

} // namespace depletion::hard_spheres
