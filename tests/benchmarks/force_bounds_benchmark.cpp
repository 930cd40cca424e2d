// Measures what the cap, the fitted tail and the grid of method VI are off by, beside what its error bar allows for
// them. One run counts hits on the whole sphere, on a fine grid that reaches far. Each approximation is then applied to
// those same hits, so that much of the noise cancels.
//
// Usage: force_bounds_benchmark CPU_SECONDS "q=0.2 eta=0.32"

#include "engine/methods/force/force_grid.h"
#include "engine/methods/force/force_unit.h"
#include "engine/model/bulk_decay.h"
#include "tests/support/runs.h"

#include <Eigen/Dense>

#include <ctime>
#include <numbers>
#include <numeric>

using namespace depletion;
using namespace depletion::testing;

namespace {

/// ρ_contact dA by angle, less that on the far hemisphere, at each node: the mean over one pass through all of them.
using Pass = std::map<double, std::array<double, ForceUnit::angleBins>>;

using Shapes = Eigen::Matrix<double, 6, 1>;
using Normal = Eigen::Matrix<double, 6, 6>;

constexpr double nearestFitted = 1.5; ///< σs
constexpr double binWidth = std::numbers::pi / ForceUnit::angleBins;

double cosineAtEdge(std::size_t bin) {
    return std::cos(static_cast<double>(bin) * binWidth);
}

double cosineIn(std::size_t bin) {
    return (cosineAtEdge(bin) + cosineAtEdge(bin + 1)) / 2;
}

std::array<double, ForceUnit::angleBins> advance(ForceUnit& unit, const Settings& settings, int steps) {
    const Histogram before = unit.contacts();
    int left = steps;
    unit.advance(settings, std::numeric_limits<std::int64_t>::max(), [&left] { return --left == 0; });
    std::array<double, ForceUnit::angleBins> excess{};
    for (std::size_t bin = 0; bin < excess.size(); ++bin) {
        excess[bin] = (unit.contacts()[bin] - before[bin]) / steps;
    }
    const std::size_t half = excess.size() / 2;
    const double farSide = std::accumulate(excess.begin() + half, excess.end(), 0.0);
    for (std::size_t bin = 0; bin < excess.size(); ++bin) {
        excess[bin] -= farSide * (cosineAtEdge(bin) - cosineAtEdge(bin + 1));
    }
    return excess;
}

std::vector<Pass> simulate(const Settings& settings, double cpuSeconds) {
    std::vector<ForceUnit> units;
    for (const auto& fresh : freshUnits(settings)) {
        ForceUnit& unit = units.emplace_back(dynamic_cast<const ForceUnit&>(*fresh));
        unit.advance(settings, std::numeric_limits<std::int64_t>::max(),
                     [&unit] { return unit.phase() == Phase::production; });
    }
    std::vector<Pass> passes;
    while (static_cast<double>(std::clock()) < cpuSeconds * CLOCKS_PER_SEC || std::ssize(passes) < fewestBlocks) {
        Pass& pass = passes.emplace_back();
        for (ForceUnit& unit : units) {
            pass[unit.key().r] = advance(unit, settings, 400);
        }
    }
    return passes;
}

/// One way to get W from the hits.
struct Estimator {
    ForceGrid grid;
    Settings counting;

    double potential(const Pass& pass, double r) const {
        const double hemisphere = 2 * std::numbers::pi * std::pow(counting.system.exclusionRadius(), 2);
        double sum = 0;
        for (const auto& [node, weight] : grid.potential(r)) {
            const CountedSurface surface = CountedSurfaces(counting, counting.system.gap(node))[1];
            for (std::size_t bin = 0; bin < ForceUnit::angleBins; ++bin) {
                sum += weight * surface.weight(hemisphere * (1 - cosineIn(bin))) * pass.at(node)[bin];
            }
        }
        return sum;
    }
};

/// In W(r), over the passes, which are long enough to be independent.
Estimate difference(const std::vector<Pass>& passes, const Estimator& rough, const Estimator& good, double r) {
    const auto count = static_cast<double>(passes.size());
    double mean = 0;
    double square = 0;
    for (const Pass& pass : passes) {
        const double value = rough.potential(pass, r) - good.potential(pass, r);
        mean += value / count;
        square += value * value / count;
    }
    return {mean, std::sqrt(std::max(0.0, square - mean * mean) / (count - 1))};
}

/// The contact density of a pass, replaced by its best fit as a function of the local gap between the two surfaces:
/// the fluid's damped cosine, a first-order change of its wavelength and damping, and its first overtone. That removes
/// the slow noise, which swamps the raw differences.
Pass fitted(const Pass& pass, const System& system) {
    const double radius = system.exclusionRadius();
    const std::complex<double> rate = hard_spheres::decayRate(system.solvent.eta);
    // Calls `use` with the bin's area, and with what each of the amplitudes adds to it.
    const auto forEachBin = [&](auto use) {
        for (const auto& [node, excess] : pass) {
            const double r = node / system.q;
            for (std::size_t bin = 0; bin < excess.size(); ++bin) {
                const double distance = std::sqrt(r * r + radius * radius - 2 * r * radius * cosineIn(bin));
                if (const double gap = distance - radius + 1; gap > nearestFitted - 1e-9) {
                    const std::complex<double> wave = std::exp(rate * gap) * radius / distance;
                    const std::complex<double> overtone = wave * wave;
                    const double area = cosineAtEdge(bin) - cosineAtEdge(bin + 1);
                    use(node, bin, area,
                        area * Shapes(wave.real(), wave.imag(), gap * wave.real(), gap * wave.imag(), overtone.real(),
                                      overtone.imag()));
                }
            }
        }
    };
    Normal normal = Normal::Zero();
    Shapes projection = Shapes::Zero();
    forEachBin([&](double node, std::size_t bin, double area, const Shapes& shapes) {
        normal += shapes * shapes.transpose() / area;
        projection += shapes * pass.at(node)[bin] / area;
    });
    const Shapes amplitudes = normal.ldlt().solve(projection);
    Pass smooth = pass;
    forEachBin([&](double node, std::size_t bin, double /*area*/, const Shapes& shapes) {
        smooth.at(node)[bin] = shapes.dot(amplitudes);
    });
    return smooth;
}

/// The largest difference in W, at the gaps from 0 to 3.
Estimate largestDifference(const std::vector<Pass>& passes, const System& system, const Estimator& rough,
                           const Estimator& good) {
    Estimate largest{0, 0};
    for (int sixteenths = 0; sixteenths <= 48; ++sixteenths) {
        const Estimate here = difference(passes, rough, good, 1 + system.q * sixteenths / 16);
        largest = std::abs(here.value.value()) > std::abs(largest.value.value()) ? here : largest;
    }
    return largest;
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 3) {
        fmt::print(stderr, "Usage: force_bounds_benchmark CPU_SECONDS \"q=0.2 eta=0.32\"\n");
        return 2;
    }
    const Settings finest =
        settingsFrom(fmt::format("method=VI r=1 surface=whole grid_step=0.0625 far_gap=3 sweeps=1 {}", argv[2]));
    const std::vector<Pass> passes = simulate(finest, std::stod(argv[1]));
    std::vector<Pass> smooth;
    std::ranges::transform(passes, std::back_inserter(smooth),
                           [&](const Pass& pass) { return fitted(pass, finest.system); });
    const auto with = [&](double step, double farGap, Surface surface = Surface::tapered) {
        Settings settings = finest;
        settings.tuning.surface = surface;
        settings.tuning.gridStep = step;
        settings.tuning.farGap = farGap;
        return Estimator{ForceGrid(settings), settings};
    };
    const auto compare = [&](const std::string& what, const Estimator& rough, const Estimator& good, double allowed) {
        fmt::print("{}: as counted, at contact {}; fitted, at worst {}; allowed {:.3f}\n", what,
                   describe(difference(passes, rough, good, 1)),
                   describe(largestDifference(smooth, finest.system, rough, good)), allowed);
    };

    fmt::print("{} passes. Differences in W, kT.\n", passes.size());
    for (const double far : {1.5, 2.0, 2.5}) {
        const Estimator rough = with(finest.tuning.gridStep, far);
        const ForceGrid::Allowance allowance = rough.grid.allowance(1);
        compare(fmt::format("far_gap {}, tapered cap less whole sphere", far), rough, {rough.grid, finest},
                allowance.cap);
        compare(fmt::format("far_gap {}, fixed cap less whole sphere", far),
                with(finest.tuning.gridStep, far, Surface::cap), {rough.grid, finest}, allowance.cap);
        compare(fmt::format("far_gap {}, tail less integral", far), rough, {ForceGrid(finest), rough.counting},
                allowance.tail);
    }
    for (const double step : {0.5, 0.25, 0.125}) {
        const Estimator rough = with(step, 2);
        fmt::print("grid_step {}, less the finest grid: as counted, at contact {}; allowed {:.3f}\n", step,
                   describe(difference(passes, rough, with(finest.tuning.gridStep, 2), 1)),
                   rough.grid.allowance(1).quadrature);
    }
}
